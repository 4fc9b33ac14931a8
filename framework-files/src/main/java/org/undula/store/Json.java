package org.undula.store;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.ToNumberPolicy;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.undula.Words;

/** Turns maps, lists, texts, numbers and truth values into JSON and back. */
final class Json {
  static final int MAX_LENGTH = 16 << 20;

  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  /** A whole number has no decimal point, and JSON has no NaN. */
  private static final JsonSerializer<Double> NUMBERS =
      (value, type, context) ->
          Double.isFinite(value)
              ? new JsonPrimitive(new BigDecimal(Words.exact(value)))
              : JsonNull.INSTANCE;

  private static final Gson GSON =
      new GsonBuilder()
          .setPrettyPrinting()
          .disableHtmlEscaping()
          .serializeNulls()
          .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
          .registerTypeAdapter(Double.class, NUMBERS)
          .create();

  private Json() {}

  /** Parses a text, and throws some {@link RuntimeException} if it is not an object. */
  static Map<?, ?> read(String text) {
    return (Map<?, ?>) Objects.requireNonNull(GSON.fromJson(text, Object.class));
  }

  /**
   * Returns a member of an object, and throws some {@link RuntimeException} if there is none of
   * this type.
   */
  static <T> T get(Object object, String key, Class<T> type) {
    return type.cast(Objects.requireNonNull(((Map<?, ?>) object).get(key)));
  }

  static List<?> list(Object object, String key) {
    return get(object, key, List.class);
  }

  /** Half a surrogate pair, as in a name that was cut short, has no UTF-8 form and is escaped. */
  static String write(Object value) {
    return LONE_SURROGATE
            .matcher(GSON.toJson(value))
            .replaceAll(
                half -> String.format(Locale.ROOT, "\\\\u%04x", (int) half.group().charAt(0)))
        + "\n";
  }
}
