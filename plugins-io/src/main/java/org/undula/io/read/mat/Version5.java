package org.undula.io.read.mat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Samples;
import org.undula.io.read.table.Headings;
import org.undula.read.ReadLimits;
import org.undula.read.SampleStore;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** Finds the real arrays of a MAT file of versions 5 to 7, within structs and cells too. */
final class Version5 {
  private final List<Variable> variables = new ArrayList<>();
  private final SampleStore store;
  private final Job job;
  private long columns;

  private Version5(SampleStore store, Job job) {
    this.store = store;
    this.job = job;
  }

  static List<Variable> read(InputStream in, SampleStore store, Job job) throws IOException {
    int most = (int) Math.min(job.memoryBudget() / 2, 2_000_000_000);
    byte[] file = in.readNBytes(most);
    if (in.read() >= 0) {
      throw new UndulaException(
          "It is larger than "
              + Words.bytes(most)
              + ", the most that a MAT file may be with this memory. Save only the signal, save it with -v4, or give Java more memory (JAVA_OPTS=-Xmx...).");
    }
    ElementCheck.run(file, job);
    Version5 found = new Version5(store, job);
    try (Source source = Sources.wrap(file);
        MatFile content =
            Mat5.newReader(source)
                .disableSubsystemProcessing()
                .setBufferAllocator(new OnHeap())
                .readMat()) {
      for (MatFile.Entry entry : content.getEntries()) {
        found.collect(Headings.clean(entry.getName()), entry.getValue());
      }
    } catch (UndulaException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException | AssertionError e) {
      // The library reports damage by whichever exception it runs into.
      throw new UndulaException(
          "It is not a valid MAT file: an array is malformed. Save it again with -v7.", e);
    }
    return found.variables;
  }

  private void collect(String name, Array array) {
    if (array instanceof Struct struct && array.getType() == MatlabType.Structure) {
      for (int i = 0; i < struct.getNumElements(); i++) {
        for (String field : struct.getFieldNames()) {
          collect(
              name
                  + (struct.getNumElements() > 1 ? "(" + (i + 1) + ")." : ".")
                  + Headings.clean(field),
              struct.get(field, i));
        }
      }
    } else if (array instanceof Cell cell) {
      for (int i = 0; i < cell.getNumElements(); i++) {
        collect(name + "{" + (i + 1) + "}", cell.get(i));
      }
    } else if (array instanceof Matrix matrix && matrix.getNumElements() > 0 && !name.isEmpty()) {
      int[] lengths = Arrays.stream(matrix.getDimensions()).filter(length -> length > 1).toArray();
      if (matrix.isComplex() || lengths.length > 2 || matrix.getType() == MatlabType.Sparse) {
        job.note(
            "'" + name + "' is complex, sparse or has more than two dimensions, and was left out.");
      } else {
        add(name, matrix, lengths.length > 0 ? lengths[0] : 1, lengths.length > 1 ? lengths[1] : 1);
      }
    }
  }

  private void add(String name, Matrix matrix, int rows, int width) {
    // Lists of events hold thousands of scalars, none of which can be a channel or the rate.
    if (rows == 1 && name.matches(".*[({].*") && columns > ReadLimits.COLUMNS / 10) {
      return;
    }
    columns += Math.min(rows, width);
    ReadLimits.checkColumns(columns);
    List<Samples> channels = new ArrayList<>();
    for (int channel = 0; channel < Math.min(rows, width); channel++) {
      SampleStore.Series values = store.newSeries();
      for (int i = 0; i < Math.max(rows, width); i++) {
        values.add(matrix.getDouble(rows >= width ? channel * rows + i : i * rows + channel));
      }
      channels.add(values.finish());
    }
    variables.add(new Variable(name, channels));
  }

  /** Keeps the arrays within the heap, on which the memory budget is based. */
  private static final class OnHeap implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
