package org.javelinstat.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteOrder;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;

class BridgeTest {
  @Test
  void aLongJobRepliesInSlicesUntilItIsCancelled() {
    RList reply = start("bridge.wait", RList.builder().put("steps", 60_000).build());
    assertThat(reply.text("status")).isEqualTo("running");
    while (reply.integer("done") == 0) {
      reply = send(request("wait"));
    }
    assertThat(reply.integer("total")).isEqualTo(60_000);
    assertThat(send(request("cancel")).text("status")).isEqualTo("cancelled");
    RList echo = finish(start("bridge.echo", RList.builder().put("x", 2).build()));
    assertThat(echo.list("value").integer("x")).isEqualTo(2);
  }

  @Test
  void aDamagedMessageGetsAnErrorReply() {
    for (byte[] request : new byte[][] {{}, {'B', '\n', 2}, {'A', '\n', 0, 0, 0, 2}}) {
      assertThat(RDecoder.decode(Bridge.exchange(request)).text("kind")).isEqualTo("internal");
    }
  }

  @Test
  void aFailureOnAnotherThreadKeepsItsKind() {
    RList refused =
        Failures.describe(new ExecutionException(new IllegalArgumentException("No."))).build();
    assertThat(refused.text("kind")).isEqualTo("argument");
    assertThat(refused.text("message")).isEqualTo("No.");
    RList full = Failures.describe(new IllegalStateException(new OutOfMemoryError())).build();
    assertThat(full.text("kind")).isEqualTo("memory");
  }

  @Test
  void anInternalErrorNamesNoJavaPackage() {
    RList reply = Failures.describe(new ClassCastException("java.lang.String is no list")).build();
    assertThat(reply.text("message")).startsWith("ClassCast: String is no list (BridgeTest.java");
  }

  private static RList finish(RList first) {
    RList reply = first;
    while (reply.text("status").equals("running")) {
      reply = send(request("wait"));
    }
    return reply;
  }

  private static RList start(String job, RList args) {
    return send(request("start").put("job", job).put("args", args));
  }

  private static RList.Builder request(String op) {
    return RList.builder().put("op", op).put("depth", 0);
  }

  private static RList send(RList.Builder request) {
    return RDecoder.decode(Bridge.exchange(REncoder.encode(request.build(), ByteOrder.BIG_ENDIAN)));
  }
}
