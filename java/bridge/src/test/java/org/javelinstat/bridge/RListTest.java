package org.javelinstat.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteOrder;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RListTest {
  @Property(tries = 50, seed = "1")
  void aListSurvivesEncodingInEitherByteOrder(
      @ForAll double[] reals, @ForAll int[] whole, @ForAll boolean[] flags, @ForAll boolean xdr) {
    RList inner = RList.builder().putMatrix("m", reals, 1, reals.length).build();
    RList sent =
        RList.builder()
            .put("whole", whole)
            .put("flags", flags)
            .put("texts", new String[] {"é", null, ""})
            .put("lists", List.of(inner, inner))
            .build();
    RList back =
        RDecoder.decode(
            REncoder.encode(sent, xdr ? ByteOrder.BIG_ENDIAN : ByteOrder.nativeOrder()));
    assertThat(back.ints("whole")).isEqualTo(whole);
    assertThat(back.flags("flags")).isEqualTo(flags);
    assertThat(back.texts("texts")).containsExactly("é", null, "");
    assertThat(back.lists("lists").get(1).doubles("m")).isEqualTo(reals);
    assertThat(back.lists("lists").get(1).columns("m")).isEqualTo(reals.length);
  }

  @Test
  void coercionKeepsMissingValues() {
    RList list =
        RList.builder()
            .put("whole", RList.NA_INTEGER)
            .put("real", new double[] {3, RList.NA_REAL})
            .put("flag", true)
            .put("absent", (double[]) null)
            .build();
    assertThat((int) Double.doubleToRawLongBits(list.number("whole"))).isEqualTo(1954);
    assertThat(list.ints("real")).containsExactly(3, RList.NA_INTEGER);
    assertThat(list.number("flag")).isEqualTo(1);
    assertThat(list.has("absent")).isFalse();
  }

  @Test
  void whatCannotBeCoercedIsRefusedByName() {
    RList list =
        RList.builder()
            .put("half", 0.5)
            .put("big", 3e9)
            .put("text", "a")
            .put("na", Double.NaN)
            .build();
    for (String name : List.of("half", "big", "text", "absent")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> list.integer(name))
          .withMessageStartingWith("`" + name + "` must");
    }
    assertThatIllegalArgumentException().isThrownBy(() -> list.flag("na"));
  }
}
