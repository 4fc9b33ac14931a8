package org.undula.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void everyCharacterAndSizeOfNumberComesBack() {
    String text =
        IntStream.range(0, 0x10000)
            .mapToObj(c -> String.valueOf((char) c))
            .collect(Collectors.joining());
    Map<String, Object> value =
        Map.of(
            "text",
            text,
            "yes",
            "no",
            "numbers",
            List.of(1e-20, 2.5e30, 0.5, 7L, 1L << 40),
            "none",
            Map.of());
    assertEquals(
        value,
        Json.read(
            new String(
                Json.write(value).getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8)));
  }
}
