package org.javelinstat.replicate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.javelinstat.random.RRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ReplicateRunnerTest {
  private static final ResultSink<Draw> KEEP_ALL = (index, result) -> Verdict.KEEP;

  private record Draw(int index, double value) {}

  /** Draws one gamma, and checks which thread does what. */
  private static final class Gammas implements Experiment<Draw, Thread, Draw> {
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger workspaces = new AtomicInteger();
    private final UnaryOperator<Draw> fitter;
    private int drawn;
    private int failingDraw = -1;

    Gammas(UnaryOperator<Draw> fitter) {
      this.fitter = fitter;
    }

    @Override
    public Draw draw(int index, RRandom random) {
      assertThat(Thread.currentThread()).isSameAs(caller);
      assertThat(index).isEqualTo(drawn++);
      Draw draw = new Draw(index, random.gamma(2, 1));
      if (index == failingDraw) {
        throw new IllegalStateException("draw " + index);
      }
      return draw;
    }

    @Override
    public Thread newWorkspace() {
      workspaces.incrementAndGet();
      return Thread.currentThread();
    }

    @Override
    public Draw fit(Draw data, Thread workspace) {
      assertThat(Thread.currentThread()).isSameAs(workspace);
      return fitter.apply(data);
    }
  }

  private static RunControl threads(int count) {
    return RunControl.defaults().withThreads(count);
  }

  private static int[] stateAfter(int draws) {
    RRandom random = RRandom.seeded(1);
    for (int i = 0; i < draws; i++) {
      random.gamma(2, 1);
    }
    return random.state();
  }

  private static Verdict judge(Draw draw, int stopAt) {
    if (draw.index() == stopAt) {
      return Verdict.STOP;
    }
    return draw.value() < 1 ? Verdict.REDRAW : Verdict.KEEP;
  }

  private static Draw waitForInterrupt(Draw draw) {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
    return draw;
  }

  @AfterEach
  void noThreadOutlivesItsRun() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("javelin-fit"));
  }

  @Property(tries = 80, seed = "1")
  void aRunEqualsThePlainLoopOnAnyNumberOfThreads(
      @ForAll @IntRange(min = 1, max = 8) int threads,
      @ForAll @IntRange(max = 600) int wanted,
      @ForAll @IntRange(max = 1200) int stopAt) {
    RRandom loop = RRandom.seeded(1);
    List<Draw> expected = new ArrayList<>();
    Verdict verdict = Verdict.KEEP;
    int kept = 0;
    while (kept < wanted && verdict != Verdict.STOP) {
      Draw draw = new Draw(expected.size(), loop.gamma(2, 1));
      expected.add(draw);
      verdict = judge(draw, stopAt);
      kept += verdict == Verdict.REDRAW ? 0 : 1;
    }

    Gammas uneven =
        new Gammas(
            draw -> {
              LockSupport.parkNanos(draw.value() > 5 ? 200_000 : 0);
              return draw;
            });
    RRandom random = RRandom.seeded(1);
    List<Draw> actual = new ArrayList<>();
    ResultSink<Draw> sink =
        (index, draw) -> {
          actual.add(new Draw(index, draw.value()));
          return judge(draw, stopAt);
        };
    assertThat(ReplicateRunner.run(uneven, wanted, random, threads(threads), sink))
        .isEqualTo(expected.size());
    assertThat(actual).isEqualTo(expected);
    assertThat(random.state()).isEqualTo(loop.state());
    assertThat(uneven.workspaces.get()).isLessThanOrEqualTo(threads);
  }

  @Test
  void oneThreadFitsInlineAndDrawsNothingAhead() {
    Thread caller = Thread.currentThread();
    Gammas gammas = new Gammas(draw -> Thread.currentThread().equals(caller) ? draw : null);
    ReplicateRunner.run(gammas, 100, RRandom.seeded(1), threads(1), (i, draw) -> judge(draw, 9));
    assertThat(gammas.drawn).isEqualTo(10);
  }

  @Test
  void drawsRunOnlyABoundedWayAheadOfResults() {
    Gammas gammas = new Gammas(draw -> draw);
    ResultSink<Draw> sink =
        (index, draw) -> {
          assertThat(gammas.drawn - index).isLessThanOrEqualTo(3 * 16 * 64);
          return Verdict.KEEP;
        };
    ReplicateRunner.run(gammas, 30_000, RRandom.seeded(1), threads(3), sink);
    assertThat(gammas.drawn).isEqualTo(30_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void theFirstFailureInOrderIsThrownUnlessTheRunStopsBeforeIt(int threads) {
    UnaryOperator<Draw> failing =
        draw -> {
          if (draw.index() >= 70) {
            throw new IllegalStateException("fit " + draw.index());
          }
          return draw;
        };
    RRandom random = RRandom.seeded(1);
    assertThatThrownBy(
            () -> ReplicateRunner.run(new Gammas(failing), 500, random, threads(threads), KEEP_ALL))
        .hasMessage("fit 70");
    assertThat(random.state()).isEqualTo(stateAfter(70));
    assertThat(
            ReplicateRunner.run(
                new Gammas(failing), 500, random, threads(threads), (i, draw) -> judge(draw, 69)))
        .isEqualTo(70);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void aFailedDrawIsThrownAfterTheResultsBeforeIt(int threads) {
    Gammas gammas = new Gammas(draw -> draw);
    gammas.failingDraw = 40;
    RRandom random = RRandom.seeded(1);
    assertThatThrownBy(() -> ReplicateRunner.run(gammas, 500, random, threads(threads), KEEP_ALL))
        .hasMessage("draw 40");
    assertThat(random.state()).isEqualTo(stateAfter(40));
  }

  @Test
  void aWorkerThatRunsOutOfMemoryEndsTheRun() {
    Thread caller = Thread.currentThread();
    Gammas gammas =
        new Gammas(
            draw -> {
              if (!Thread.currentThread().equals(caller)) {
                throw new OutOfMemoryError("worker");
              }
              return draw;
            });
    assertThatThrownBy(
            () ->
                ReplicateRunner.run(
                    gammas, Integer.MAX_VALUE, RRandom.seeded(1), threads(3), KEEP_ALL))
        .isInstanceOf(OutOfMemoryError.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cancellingOrInterruptingStopsEndlessFitsOnEveryThread(boolean byControl) {
    RunControl control = threads(4);
    Thread caller = Thread.currentThread();
    CountDownLatch fitting = new CountDownLatch(4);
    Gammas endless =
        new Gammas(
            draw -> {
              fitting.countDown();
              if (fitting.getCount() == 0) {
                Runnable stop = byControl ? control::cancel : caller::interrupt;
                stop.run();
              }
              return waitForInterrupt(draw);
            });
    RRandom random = RRandom.seeded(1);
    assertThatThrownBy(() -> ReplicateRunner.run(endless, 20, random, control, KEEP_ALL))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isEqualTo(!byControl);
    assertThat(random.state()).isEqualTo(stateAfter(0));
  }

  @Test
  void aLongRunOfManyReplicatesComesToUseItsLastThread() {
    Gammas gammas = new Gammas(draw -> draw);
    ReplicateRunner.run(
        gammas,
        Integer.MAX_VALUE,
        RRandom.seeded(1),
        threads(2),
        (index, draw) -> gammas.workspaces.get() == 2 ? Verdict.STOP : Verdict.KEEP);
    assertThat(gammas.workspaces).hasValue(2);
  }

  @Test
  void progressRisesFromNoneToAllOfTheResultsKept() {
    List<Integer> done = new ArrayList<>();
    RunControl control = threads(3).withProgress((count, total) -> done.add(100 * count / total));
    ReplicateRunner.run(
        new Gammas(draw -> draw), 500, RRandom.seeded(1), control, (i, draw) -> judge(draw, -1));
    assertThat(done).isSorted().startsWith(0).endsWith(100);
  }
}
