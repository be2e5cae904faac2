package epitwin.expression;

import epitwin.errors.InputException;
import epitwin.errors.Location;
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
  private static final Pattern SIGN = Pattern.compile("\\*\\*|[<>=]=|[-+*/^(),<>]");

  private Lexer() {}

  static boolean isName(String text) {
    return NAME.matcher(text).matches() && !isKeyword(text);
  }

  private static boolean isKeyword(String text) {
    return text.equals("and") || text.equals("or");
  }

  static List<Token> tokens(String text, Location location) {
    List<Token> tokens = new ArrayList<>();
    int offset = 0;
    while (offset < text.length()) {
      if (Character.isWhitespace(text.charAt(offset))) {
        offset++;
        continue;
      }
      if (tokens.size() == MOST_TOKENS) {
        throw new InputException(
            location,
            "This formula has more than "
                + MOST_TOKENS
                + " parts. Move some of it under \"define\".");
      }
      Token token = tokenAt(text, offset, location);
      tokens.add(token);
      offset += token.text().length();
    }
    tokens.add(new Token(Kind.END, "", text.length()));
    return tokens;
  }

  private static Token tokenAt(String text, int offset, Location location) {
    Matcher matcher = NUMBER.matcher(text).region(offset, text.length());
    if (matcher.lookingAt()) {
      return new Token(Kind.NUMBER, matcher.group(), offset);
    }
    if (matcher.usePattern(NAME).lookingAt()) {
      return new Token(isKeyword(matcher.group()) ? Kind.SIGN : Kind.NAME, matcher.group(), offset);
    }
    if (matcher.usePattern(SIGN).lookingAt()) {
      return new Token(Kind.SIGN, matcher.group(), offset);
    }
    String character = Character.toString(text.codePointAt(offset));
    String remedy =
        switch (character) {
          case "=" -> "Write == to compare.";
          case "%" -> "Write a share, such as 0.05 for 5%.";
          case "&", "|" -> "Join conditions with \"and\" or \"or\".";
          case "[", "]", "{", "}" -> "Use round brackets.";
          default -> "The operators are + - * / and ^.";
        };
    throw new InputException(
        location.shifted(offset), "\"" + character + "\" cannot stand in a formula. " + remedy);
  }
}
