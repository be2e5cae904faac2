package epitwin.present.report;

import static java.util.stream.Collectors.joining;

import epitwin.base.expression.Expression;
import epitwin.base.expression.Expression.Call;
import epitwin.base.text.Greek;
import epitwin.base.text.Numbers;
import epitwin.model.Flow;
import epitwin.model.Model;
import epitwin.model.Stratification;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Typesets formulas as a paper would: with fractions, roots and Greek letters. */
final class MathMl {

  private static final Pattern SUBSCRIPTED = Pattern.compile("(\\p{L}+)(?:_(.+)|(\\d+))");
  private static final int SUM = 3;
  private static final int PRODUCT = 4;
  private static final int ATOM = 6;

  private MathMl() {}

  static String definition(String name, Expression value) {
    return math(name(name) + sign("=") + of(value));
  }

  /** A kind of compartment's differential equation, which with strata holds in each of them. */
  static String balance(Model model, int kind) {
    StringBuilder terms = new StringBuilder();
    BiConsumer<Integer, String> add =
        (change, term) ->
            terms.append(change < 0 ? sign("−") : terms.isEmpty() ? "" : sign("+")).append(term);
    for (Stratification.FlowRule rule : model.flowRules()) {
      Flow flow = rule.flow();
      if (flow.change(kind) != 0) {
        add.accept(
            flow.change(kind),
            ModelText.differsByStratum(model, rule)
                ? words(flow.name())
                : atLeast(PRODUCT, flow.rate().tree()));
      } else if (flow.from() == kind) {
        add.accept(1, words("net " + flow.name()));
      }
    }
    ModelText.moves(model).stream()
        .filter(move -> move.who().contains(model.kinds().get(kind)))
        .forEach(move -> add.accept(1, words("net " + move.name())));
    String d = "<mi mathvariant=\"normal\">d</mi>";
    return math(
        element("mfrac", row(d + name(model.kinds().get(kind))) + row(d + name(Model.TIME)))
            + sign("=")
            + row(terms.isEmpty() ? element("mn", "0") : terms.toString()));
  }

  private static String of(Expression tree) {
    if (tree instanceof Expression.Constant constant) {
      return element("mn", Numbers.exact(constant.value()));
    }
    if (tree instanceof Expression.Name name) {
      return name(name.name());
    }
    Call call = (Call) tree;
    Expression a = call.arguments().get(0);
    Expression b = call.arguments().get(call.arguments().size() - 1);
    int binding = binding(call);
    return switch (call.operator()) {
      case DIVIDE -> element("mfrac", row(of(a)) + row(of(b)));
      case POWER -> element("msup", row(atLeast(ATOM, a)) + row(of(b)));
      case SQRT -> element("msqrt", of(a));
      case NEGATE -> row(sign("−") + atLeast(PRODUCT, a));
      case SUBTRACT -> of(a) + sign("−") + atLeast(PRODUCT, b);
      case MULTIPLY ->
          atLeast(PRODUCT, a)
              + (startsWithDigit(b) ? sign("·") : "<mspace width=\"0.15em\"></mspace>")
              + atLeast(PRODUCT, b);
      case AND, OR ->
          atLeast(binding, a)
              + element("mtext", "&#160;" + call.operator().symbol() + "&#160;")
              + atLeast(binding, b);
      case ADD, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL ->
          of(a)
              + sign(
                  call.operator().symbol().replace("<=", "≤").replace(">=", "≥").replace("==", "="))
              + of(b);
      default ->
          element("mi", call.operator().symbol())
              + bracketed(
                  call.arguments().stream().map(each -> row(of(each))).collect(joining(sign(","))));
    };
  }

  private static boolean startsWithDigit(Expression tree) {
    return tree instanceof Expression.Constant
        || (tree instanceof Call call
            && binding(call) >= PRODUCT
            && !call.operator().isFunction()
            && startsWithDigit(call.arguments().get(0)));
  }

  private static int binding(Call call) {
    return switch (call.operator()) {
      case OR -> 1;
      case AND -> 2;
      case ADD, SUBTRACT, NEGATE -> SUM;
      case MULTIPLY, DIVIDE, POWER -> PRODUCT;
      default -> ATOM;
    };
  }

  private static String atLeast(int binding, Expression tree) {
    return tree instanceof Call call && binding(call) < binding ? bracketed(of(tree)) : of(tree);
  }

  private static String name(String name) {
    Matcher parts = SUBSCRIPTED.matcher(name);
    if (!parts.matches()) {
      return letter(name);
    }
    return element(
        "msub",
        letter(parts.group(1))
            + (parts.group(2) != null ? letter(parts.group(2)) : element("mn", parts.group(3))));
  }

  private static String words(String text) {
    return element("mtext", escaped(text));
  }

  private static String letter(String name) {
    return element("mi", Greek.letter(name).orElseGet(() -> escaped(name)));
  }

  private static String bracketed(String inner) {
    return row(sign("(") + inner + sign(")"));
  }

  private static String sign(String sign) {
    return element("mo", escaped(sign));
  }

  private static String escaped(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  private static String row(String inner) {
    return element("mrow", inner);
  }

  private static String math(String inner) {
    return "<math displaystyle=\"true\">" + inner + "</math>";
  }

  private static String element(String tag, String inner) {
    return "<" + tag + ">" + inner + "</" + tag + ">";
  }
}
