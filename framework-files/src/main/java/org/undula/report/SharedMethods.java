package org.undula.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.undula.Units;

/** Internal: makes one paragraph of the methods of many recordings. */
public final class SharedMethods {
  private static final Pattern NUMBER =
      Pattern.compile("(\\d+(?:,\\d{3})*(?:\\.\\d+)?)( (?:ms|s|min|h|days|years|channels?)\\b)?");
  private static final Pattern SENTENCE_END = Pattern.compile("(?<=\\.) (?=\\p{Lu})");

  private SharedMethods() {}

  /**
   * Returns the first paragraph, in which each number that differs between them becomes their
   * range. A sentence that differs in its words is marked as the first recording's.
   */
  public static String of(List<String> paragraphs) {
    List<List<String>> all =
        paragraphs.stream()
            .distinct()
            .<List<String>>map(one -> new ArrayList<>(List.of(SENTENCE_END.split(one, -1))))
            .toList();
    List<String> shared = new ArrayList<>();
    for (String sentence : all.isEmpty() ? List.<String>of() : List.copyOf(all.get(0))) {
      List<String> alike = new ArrayList<>();
      for (List<String> own : all) {
        int place = own.stream().map(SharedMethods::wording).toList().indexOf(wording(sentence));
        if (place >= 0) {
          alike.add(own.remove(place));
        }
      }
      shared.add(
          alike.size() == all.size()
              ? ranges(alike).replaceFirst("^The recording ", "Each recording ")
              : sentence.replaceFirst("\\.?$", " (that is the first recording; others differ)."));
    }
    return String.join(" ", shared);
  }

  private static String wording(String sentence) {
    return NUMBER.matcher(sentence).replaceAll("#");
  }

  private static String ranges(List<String> sentences) {
    List<List<MatchResult>> numbers =
        sentences.stream().map(one -> NUMBER.matcher(one).results().toList()).toList();
    StringBuilder text = new StringBuilder();
    Matcher found = NUMBER.matcher(sentences.get(0));
    for (int i = 0; found.find(); i++) {
      int place = i;
      List<MatchResult> sorted =
          numbers.stream()
              .map(own -> own.get(place))
              .sorted(Comparator.comparingDouble(SharedMethods::size))
              .toList();
      MatchResult low = sorted.get(0);
      MatchResult high = sorted.get(sorted.size() - 1);
      boolean oneUnit = String.valueOf(high.group(2)).startsWith(String.valueOf(low.group(2)));
      found.appendReplacement(
          text,
          low.group().equals(high.group())
              ? low.group()
              : low.group(oneUnit ? 1 : 0) + "–" + high.group());
    }
    return found.appendTail(text).toString();
  }

  private static double size(MatchResult quantity) {
    return Units.tryParse(quantity.group().replace(",", ""), "s")
        .orElse(Double.parseDouble(quantity.group(1).replace(",", "")));
  }
}
