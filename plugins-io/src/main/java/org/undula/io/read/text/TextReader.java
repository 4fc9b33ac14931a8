package org.undula.io.read.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.read.InputFile;
import org.undula.read.ReadOptions;
import org.undula.read.ReadSetting;
import org.undula.read.Recording;
import org.undula.read.SampleStore;
import org.undula.read.SignalReader;

/** Reads delimited text under any extension, and says what a file is that no reader can use. */
@Plugin(type = SignalReader.class, name = "text", label = "Delimited text")
public final class TextReader implements SignalReader {
  private record Mark(String bytes, String charset) {}

  private static final List<Mark> BYTE_ORDER_MARKS =
      List.of(
          new Mark("\u00ef\u00bb\u00bf", "UTF-8"),
          new Mark("\u00ff\u00fe\0\0", "UTF-32LE"),
          new Mark("\0\0\u00fe\u00ff", "UTF-32BE"),
          new Mark("\u00ff\u00fe", "UTF-16LE"),
          new Mark("\u00fe\u00ff", "UTF-16BE"));

  @Override
  public Claim claim(InputFile file) {
    return Claim.POSSIBLE;
  }

  @Override
  public Recording read(InputFile file, ReadOptions options, SampleStore store, Job job)
      throws IOException {
    Mark mark =
        BYTE_ORDER_MARKS.stream()
            .filter(known -> file.hasAt(0, known.bytes))
            .findFirst()
            .orElseGet(
                () ->
                    new Mark("", options.get(ReadSetting.ENCODING).orElse(unmarked(file.head()))));
    Charset charset = Charset.forName(mark.charset);
    ForeignFormats.refuse(file, new String(file.head(), charset));
    return TextTable.read(
        pass -> {
          InputStream in = file.open(pass);
          in.skipNBytes(mark.bytes.length());
          return charset.equals(StandardCharsets.UTF_8)
              ? in
              : recoded(new InputStreamReader(in, charset));
        },
        "line",
        options,
        store,
        job);
  }

  /** Digits in UTF-16 have a zero in every other byte. */
  private static String unmarked(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    return Math.max(zeros[0], zeros[1]) < 0.4 * head.length
            || Math.min(zeros[0], zeros[1]) > 0.1 * head.length
        ? "UTF-8"
        : zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
  }

  private static InputStream recoded(Reader reader) {
    char[] chars = new char[1 << 15];
    return new Utf8Stream(
        () -> {
          int count = reader.read(chars);
          return count < 0 ? null : new String(chars, 0, count);
        },
        reader);
  }
}
