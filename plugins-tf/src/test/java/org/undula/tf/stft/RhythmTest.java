package org.undula.tf.stft;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.undula.Job;
import org.undula.data.Channel;
import org.undula.testkit.TestSignals;

class RhythmTest {
  @Test
  void theSearchForTheFastestCanBeCancelledAndIsDoneOnce() {
    Channel tone = TestSignals.tones(100, 200, 20).only();
    Job cancelled = Job.create();
    cancelled.cancel();
    assertThrows(CancellationException.class, () -> Rhythm.fastest(tone, cancelled));
    double fastest = Rhythm.fastest(tone, Job.create());
    assertEquals(0.2, fastest, 0.002);
    assertEquals(fastest, Rhythm.fastest(tone, cancelled));
  }
}
