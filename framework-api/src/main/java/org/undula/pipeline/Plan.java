package org.undula.pipeline;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.undula.Job;
import org.undula.Result;
import org.undula.UndulaException;
import org.undula.data.Data;
import org.undula.operator.Intake;
import org.undula.operator.OperatorInfo;
import org.undula.operator.Port;

/**
 * A pipeline that has been checked against the registry and the types of its inputs. It may be run
 * many times, from any thread.
 */
public interface Plan {
  /** Returns the steps, with recipes replaced by theirs. */
  Pipeline pipeline();

  /** What a step does about members, as its ports declare. */
  enum Role {
    /** It takes what it is given: the whole, or each member if its sources have members. */
    FOLLOWS,
    /** It runs on each channel if it is given several. */
    EACH_CHANNEL,
    /** It makes members, such as epochs. */
    MAKES_MEMBERS,
    /** It takes all members at once. */
    GROUP;

    /** Returns the role that an operator has in any plan. */
    public static Role of(OperatorInfo operator) {
      if (operator.outputs().stream().anyMatch(port -> port.takes() == Intake.GROUP)) {
        return MAKES_MEMBERS;
      }
      List<Intake> takes = operator.inputs().stream().map(Port::takes).toList();
      return takes.contains(Intake.GROUP)
          ? GROUP
          : takes.contains(Intake.ONE_CHANNEL) ? EACH_CHANNEL : FOLLOWS;
    }
  }

  /** Returns the role of each step of the {@link #pipeline}. */
  default List<Role> roles() {
    return Collections.nCopies(pipeline().steps().size(), Role.FOLLOWS);
  }

  /**
   * Runs the steps on inputs of the types that were planned for.
   *
   * @throws UndulaException if a step finds its input wrong, naming the step
   * @throws CancellationException if the job is cancelled
   */
  Result run(Job job, Data... inputs);

  /**
   * Returns this plan, in which a step that needs one channel refuses several with a {@link
   * org.undula.data.SeveralChannelsException} and does not run on each.
   */
  default Plan withoutSplitting() {
    return this;
  }

  /**
   * Returns this plan, which takes over from an earlier result the leading steps that are the same
   * and had the very same inputs. That holds for each member of a study too, if the earlier plan
   * was {@linkplain #keepingMembers keeping} them or they fitted in memory.
   */
  default Plan reusing(Result earlier) {
    return this;
  }

  /**
   * Returns this plan, whose result keeps all that its members gave, in a temporary file where
   * memory is short. Without this, members that do not fit are kept only as far as the later steps
   * and the usual files need them.
   */
  default Plan keepingMembers() {
    return this;
  }
}
