package org.undula.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.scijava.plugin.Plugin;
import org.undula.UndulaException;
import org.undula.internal.PipelineStore;

/** Internal: loads a pipeline file in the encodings that text editors save. */
@Plugin(type = PipelineStore.class)
public final class PipelineFile implements PipelineStore {
  static final int MAX_BYTES = PipelineText.MAX_LENGTH;

  /** For SciJava. */
  public PipelineFile() {}

  @Override
  public Pipeline read(String yaml) {
    return PipelineYaml.read(yaml);
  }

  @Override
  public String write(Pipeline pipeline) {
    return PipelineYaml.write(pipeline);
  }

  @Override
  public Pipeline load(Path file) {
    byte[] bytes;
    try (InputStream stream = Files.newInputStream(file)) {
      bytes = stream.readNBytes(MAX_BYTES + 1);
    } catch (IOException failure) {
      throw new UndulaException(
          "The pipeline file "
              + file
              + (Files.exists(file)
                  ? " cannot be read. Check that it is a file that you may open."
                  : " does not exist. Check the path."),
          failure);
    }
    if (bytes.length > MAX_BYTES) {
      throw new UndulaException(
          file + " is larger than 1 MB, so it is not a pipeline file. Check the path.");
    }
    try {
      Pipeline pipeline = PipelineYaml.read(decode(bytes));
      return pipeline.name().isEmpty()
          ? pipeline.withName(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""))
          : pipeline;
    } catch (UndulaException mistake) {
      throw new UndulaException(file.getFileName() + ": " + mistake.getMessage(), mistake);
    }
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      int mark = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
      if (mark == 0xfeff || mark == 0xfffe) {
        return new String(bytes, StandardCharsets.UTF_16);
      }
      if (bytes[0] == 0 || bytes[1] == 0) {
        return new String(
            bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
