package org.undula.ensemble.compare;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.undula.Job;
import org.undula.UndulaException;
import org.undula.Words;
import org.undula.data.Quantity;
import org.undula.data.Table;
import org.undula.data.Tfr;
import org.undula.data.TfrBuilder;
import org.undula.ensemble.CommonGrid;
import org.undula.ensemble.Screening;
import org.undula.kind.Account;
import org.undula.operator.Measure;
import org.undula.operator.Operator;
import org.undula.report.Plain;
import org.undula.study.Ensemble;

/** Tests whether the TFRs of two groups differ. */
@Plugin(
    type = Measure.class,
    name = "compare",
    label = "Compare",
    menuPath = Measure.STUDY_MENU + "Compare Two Groups...",
    headless = true,
    description =
        "Tests whether two groups of trials or cells differ in power, allowing for the many times and frequencies looked at. It gives a map of t with the significant clusters outlined.",
    attrs =
        @Attr(
            name = Operator.CITATION,
            value =
                "Maris and Oostenveld (2007), Nonparametric statistical testing of EEG- and MEG-data"))
public final class CompareOperator extends Measure {
  @Parameter(label = "Members", persist = false, style = ALIKE)
  private Ensemble members;

  @Parameter(
      label = "Group A",
      required = false,
      description =
          "Its members' names, event types or labels, with commas between. A * stands for any text. With just two types, both groups may be left empty.")
  private @Nullable String a = "";

  @Parameter(
      label = "Group B",
      required = false,
      description = "The group that A is compared with. Empty takes all other members.")
  private @Nullable String b = "";

  @Parameter(
      label = "Paired",
      description =
          "Whether the first member of A belongs with the first of B, and so on, as with one subject in two conditions.")
  private boolean paired = false;

  @Parameter(
      label = "Level",
      style = POSITIVE,
      max = "0.5",
      description = "The accepted chance of finding a cluster when the groups do not differ.")
  private double level = 0.05;

  @Parameter(
      label = "Permutations",
      min = "19",
      max = "1000000",
      description = "How often the groups are shuffled.")
  private int permutations = 1000;

  @Parameter(label = "Seed", description = "The same seed gives the same result.")
  private long seed = 1;

  @Parameter(
      label = "Broken members",
      choices = {"omit", "keep"},
      description = Screening.HELP)
  private String broken = "omit";

  @Parameter(type = ItemIO.OUTPUT)
  private Tfr map;

  @Parameter(type = ItemIO.OUTPUT)
  private Table clusters;

  @Parameter(type = ItemIO.OUTPUT)
  private Table comparison;

  @Parameter(type = ItemIO.OUTPUT, description = "The group of each member that took part.")
  private Table compared;

  /** For SciJava. */
  public CompareOperator() {}

  @Override
  public void describe(Account account) {
    account.method(
        "The groups were compared by a"
            + (paired ? " paired" : "n unpaired")
            + " cluster-based permutation test (Maris and Oostenveld 2007), with "
            + permutations
            + " permutations and a level of "
            + account.setting("level")
            + ".");
    Tfr t = account.output(Tfr.class).orElse(null);
    if (t == null) {
      return;
    }
    double found = account.measure("significant_clusters");
    String groups =
        t.name().substring("t, ".length())
            + ", "
            + Plain.number(account.measure("members_a"))
            + " and "
            + Plain.number(account.measure("members_b"))
            + " members";
    String p = Plain.p(account.measure("smallest_p"));
    account.result(
        found == 0
            ? "No difference between the groups was found (" + groups + "; " + p + ")."
            : "The groups differ ("
                + groups
                + "; "
                + p
                + "), in "
                + Plain.count(found, "cluster")
                + " of times and frequencies.");
    if (found > 0) {
      account.caution(
          "A cluster shows roughly where the groups differ, but its exact edges are not tested.");
    }
  }

  @Override
  protected void check() {
    if (1.0 / (permutations + 1) > level) {
      throw new UndulaException(
          permutations
              + " permutations cannot give a p as small as the level. Raise permutations to "
              + Math.round(10 / level)
              + ".");
    }
  }

  @Override
  protected void compute(Job job) {
    Groups asked = Groups.of(members, a == null ? "" : a.strip(), b == null ? "" : b.strip());
    if (paired && asked.a().size() != asked.b().size()) {
      throw new UndulaException(
          "A paired test needs groups of one size, but they have "
              + asked.a().size()
              + " and "
              + asked.b().size()
              + " members. Set paired=false, or name others.");
    }
    CommonGrid grid = new CommonGrid(members);
    Set<Integer> wanted = Set.copyOf(asked.all());
    float[][] cells = new float[members.size()][0];
    Screening screening = new Screening(members.names());
    members.forEach(
        job.part(0, 0.5),
        (index, member) -> {
          Tfr tfr = grid.read(index, member);
          Pooling own = Pooling.of(tfr);
          job.requireMemory(
              8.0 * own.cells() * wanted.size(), "The comparison", "Choose fewer members");
          if (wanted.contains(index)) {
            cells[index] = own.read(tfr);
            screening.add(index, tfr);
          }
        });
    Tfr first = grid.first();
    Pooling pooling = Pooling.of(first);
    Set<Integer> out =
        screening.leaveOut(List.of(asked.a(), asked.b()), broken.equals("omit"), job);
    Groups groups =
        usable(asked.keeping(i -> !out.contains(i), paired), cells, pooling.time().size(), job);
    ClusterTest test =
        new ClusterTest(
            new Contrast(
                groups.a().stream().map(i -> cells[i]).toList(),
                groups.b().stream().map(i -> cells[i]).toList(),
                paired),
            pooling,
            permutations,
            seed,
            job.part(0.5, 1));
    TfrBuilder builder =
        Tfr.builder(pooling.time(), pooling.frequency())
            .name("t, " + groups.nameA() + " against " + groups.nameB())
            .real(Quantity.OTHER);
    if (first.hasWindow()) {
      builder.timeSpread(hz -> first.timeSpreadSeconds(first.frequency().nearest(hz)));
    }
    List<Integer> used = groups.all();
    map =
        test.map(
            builder, level, frame -> used.stream().anyMatch(i -> Float.isNaN(cells[i][frame])));
    clusters =
        test.table(level, first.quantity() == Quantity.OTHER ? "difference" : "difference_db");
    compared =
        Table.of(
                "compared",
                List.of(
                    Table.Column.ofText("member", used.stream().map(members.names()::get).toList()),
                    Table.Column.ofText(
                        "group",
                        IntStream.range(0, used.size())
                            .mapToObj(i -> i < groups.a().size() ? groups.nameA() : groups.nameB())
                            .toList())))
            .asListing();
    int found = test.significant(level).size();
    comparison =
        Table.of(
            "comparison",
            List.of(
                Table.Column.ofNumbers("members_a", groups.a().size()),
                    Table.Column.ofNumbers("members_b", groups.b().size()),
                Table.Column.ofNumbers("significant_clusters", found),
                    Table.Column.ofNumbers("smallest_p", test.smallestP())));
  }

  /** Members with gaps are left out if they are few. Otherwise the times of their gaps are. */
  private Groups usable(Groups asked, float[][] cells, int frames, Job job) {
    Groups present = asked.keeping(i -> cells[i].length > 0, paired);
    Groups whole =
        present.keeping(
            i -> IntStream.range(0, frames).noneMatch(frame -> Float.isNaN(cells[i][frame])),
            paired);
    int gapped = present.all().size() - whole.all().size();
    boolean few =
        2 * whole.a().size() > present.a().size() && 2 * whole.b().size() > present.b().size();
    Groups groups = few ? whole : present;
    int sizeA = groups.a().size();
    int sizeB = groups.b().size();
    if (Math.min(sizeA, sizeB) < 2) {
      throw new UndulaException(
          "The groups have "
              + sizeA
              + " and "
              + sizeB
              + " usable members, but each needs at least two. Name larger groups.");
    }
    if (gapped > 0) {
      job.warn(
          few
              ? gapped + " members are left out of the comparison because of gaps."
              : "Many members have gaps, so only the times that all of them cover are compared.");
    }
    // With equal groups each arrangement has a mirror image of the same mass.
    double arrangements =
        paired
            ? Math.pow(2, sizeA - 1)
            : CombinatoricsUtils.binomialCoefficientDouble(sizeA + sizeB, sizeA)
                / (sizeA == sizeB ? 2 : 1);
    if (1 / arrangements > level) {
      job.warn(
          "Groups this small cannot give a p under "
              + Words.number(1 / arrangements)
              + ", however much they differ. Add members.");
    }
    return groups;
  }
}
