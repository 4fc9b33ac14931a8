package org.undula.ridge.harmonic;

import org.undula.data.Span;
import org.undula.ridge.path.CellCosts;
import org.undula.ridge.path.Corridor;

/**
 * The cost of each candidate fundamental with every harmonic at its best: G(m) = C(m) + the sum
 * over k of the least C(km + d) + coupling d^2. A harmonic beyond the axis costs what that harmonic
 * costs on average, so that it speaks neither for nor against its fundamental.
 */
final class CombCosts implements Corridor {
  private final CellCosts cells;
  private final Comb comb;
  private final float coupling;
  private final float emphasis;
  private final float[] row;

  CombCosts(CellCosts cells, Comb comb, HarmonicSearch.Weights weights) {
    this.cells = cells;
    this.comb = comb;
    this.coupling = (float) weights.coupling();
    this.emphasis = (float) weights.emphasis();
    this.row = new float[cells.width()];
  }

  @Override
  public int width() {
    return comb.fundamentals().size();
  }

  @Override
  public Span bins(int frame) {
    return comb.fundamentals();
  }

  @Override
  public void costs(int frame, Span bins, float[] into) {
    Span band = cells.bins(frame);
    cells.costs(frame, band, row);
    float least = row[0];
    for (float cost : row) {
      least = cost < least ? cost : least;
    }
    for (int i = 0; i < bins.size(); i++) {
      into[i] = emphasis * row[bins.from() + i - band.from()];
    }
    for (int k = 2; k <= comb.harmonics(); k++) {
      int i = 0;
      float sum = 0;
      for (; i < bins.size() && comb.isOnAxis(k, bins.from() + i); i++) {
        float best =
            best(
                comb.centre(k, bins.from() + i) - band.from(),
                comb.reach(k, bins.from() + i),
                least);
        into[i] += best;
        sum += best;
      }
      for (float typical = sum / Math.max(1, i); i < bins.size(); i++) {
        into[i] += typical;
      }
    }
  }

  /**
   * The search ends where the coupling alone outweighs any gain, which bounds the work per harmonic
   * however wide its limit.
   */
  private float best(int centre, int reach, float least) {
    float best = row[centre];
    for (int d = 1; d <= reach; d++) {
      float pull = coupling * d * d;
      if (least + pull >= best) {
        break;
      }
      float below = row[Math.max(0, centre - d)];
      float above = row[Math.min(row.length - 1, centre + d)];
      float cost = (below < above ? below : above) + pull;
      best = cost < best ? cost : best;
    }
    return best;
  }
}
