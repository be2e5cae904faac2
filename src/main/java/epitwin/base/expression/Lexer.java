package epitwin.base.expression;

import epitwin.base.errors.InputException;
import epitwin.base.errors.Location;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a formula into numbers, names and signs. */
final class Lexer {
  enum Kind {
    NUMBER,
    NAME,
    SIGN,
    END
  }

  record Token(Kind kind, String text, int offset) {}

  /** Bounds the depth of every recursion over a formula. */
  private static final int MOST_TOKENS = 2000;

  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\d_₀-₉]*");
  private static final Pattern SUBSCRIPTED_NAME = Pattern.compile(NAME + Subscripted.LABELS);
  private static final Pattern SUPERSCRIPT = Pattern.compile("⁻?[⁰¹²³⁴-⁹]+");
  private static final Pattern SIGN =
      Pattern.compile("\\*\\*|[<>=]=|[-+*/^(),<>≤≥]|" + SUPERSCRIPT);
  private static final String TYPESET_SIGNS = "−–×·⋅∙∗÷∕";
  private static final String PLAIN_SIGNS = "--*****//";

  private Lexer() {}

  static boolean isName(String text) {
    return NAME.matcher(text).matches() && !isKeyword(text);
  }

  private static boolean isKeyword(String text) {
    return text.equals("and") || text.equals("or");
  }

  static List<Token> tokens(String typed, Location location) {
    String text =
        typed
            .chars()
            .map(
                sign ->
                    TYPESET_SIGNS.indexOf(sign) < 0
                        ? sign
                        : PLAIN_SIGNS.charAt(TYPESET_SIGNS.indexOf(sign)))
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    DateLiterals.refuse(Subscripted.withoutLabels(text), location);
    List<Token> tokens = new ArrayList<>();
    int offset = 0;
    while (offset < text.length()) {
      if (Character.isWhitespace(text.charAt(offset))) {
        offset++;
        continue;
      }
      if (tokens.size() >= MOST_TOKENS) {
        throw new InputException(
            location,
            "This formula has more than "
                + MOST_TOKENS
                + " parts. Move some of it under \"define\".");
      }
      Token token = tokenAt(text, offset, location);
      if (token.kind() == Kind.NAME) {
        // Labels keep the signs that they were typed with.
        token =
            new Token(Kind.NAME, typed.substring(offset, offset + token.text().length()), offset);
      }
      tokens.addAll(plain(token));
      offset += token.text().length();
    }
    tokens.add(new Token(Kind.END, "", text.length()));
    return tokens;
  }

  /** A typeset comparison or power as the tokens that would be typed for it. */
  private static List<Token> plain(Token token) {
    if (!SUPERSCRIPT.matcher(token.text()).matches()) {
      return List.of(
          new Token(
              token.kind(), token.text().replace("≤", "<=").replace("≥", ">="), token.offset()));
    }
    String exponent = Normalizer.normalize(token.text(), Normalizer.Form.NFKC).replace('−', '-');
    return List.of(
        new Token(Kind.SIGN, "^", token.offset()),
        new Token(Kind.NUMBER, exponent, token.offset()));
  }

  private static Token tokenAt(String text, int offset, Location location) {
    Matcher matcher = NUMBER.matcher(text).region(offset, text.length());
    if (matcher.lookingAt()) {
      return new Token(Kind.NUMBER, matcher.group(), offset);
    }
    if (matcher.usePattern(FlowCount.WRITTEN).lookingAt()
        || matcher.usePattern(SUBSCRIPTED_NAME).lookingAt()) {
      return new Token(isKeyword(matcher.group()) ? Kind.SIGN : Kind.NAME, matcher.group(), offset);
    }
    if (matcher.usePattern(SIGN).lookingAt()) {
      return new Token(Kind.SIGN, matcher.group(), offset);
    }
    String character = Character.toString(text.codePointAt(offset));
    String remedy =
        switch (character) {
          case "√" -> "Write sqrt(x).";
          case "!", "≠" -> "Write a < b or a > b for \"not equal\".";
          case "=" -> "Compare with <=, >= or, inside if(...), with ==.";
          case "%" -> "Write a share, such as 0.05 for 5%.";
          case "&", "|" -> "Join conditions with \"and\" or \"or\".";
          case "[", "]", "{", "}" ->
              "Use round brackets. Square ones stand only after a name, for a stratum, as in"
                  + " S[child].";
          default -> "The operators are + - * / and ^.";
        };
    throw new InputException(
        location.shifted(offset), "\"" + character + "\" cannot stand in a formula. " + remedy);
  }
}
