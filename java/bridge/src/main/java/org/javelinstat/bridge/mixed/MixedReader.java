package org.javelinstat.bridge.mixed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.javelinstat.bridge.RList;
import org.javelinstat.linalg.Matrices;
import org.javelinstat.linalg.Vectors;
import org.javelinstat.mixed.MixedDesign;
import org.javelinstat.mixed.RandomTerm;
import org.javelinstat.mixed.covariance.CompoundSymmetry;
import org.javelinstat.mixed.covariance.Covariance;
import org.javelinstat.mixed.covariance.Diagonal;
import org.javelinstat.mixed.covariance.Isotropic;
import org.javelinstat.mixed.covariance.Unstructured;
import org.javelinstat.mixed.gaussian.GaussianModel;

/** Turns the list of R's {@code engine_model()} back into a model. */
final class MixedReader {
  private MixedReader() {}

  static MixedDesign design(RList model) {
    return design(model, MixedReader::covariance);
  }

  /**
   * X and the random terms. A term may stand for a column of ones, or borrow the columns of X.
   *
   * @param structures gives a term's covariance from the term and its number of columns
   */
  static MixedDesign design(RList model, BiFunction<RList, Integer, Covariance> structures) {
    int rows = model.integer("rows");
    double[][] fixed = Matrices.columns(model.doubles("fixed"), rows);
    List<RandomTerm> terms = new ArrayList<>();
    double[][] ones = null;
    for (RList term : model.lists("terms")) {
      if (ones == null && term.text("source").equals("ones")) {
        ones = new double[][] {ones(fixed, rows)};
      }
      double[][] columns =
          switch (term.text("source")) {
            case "ones" -> ones;
            case "fixed" -> fixed;
            default -> Matrices.columns(term.doubles("columns"), rows);
          };
      terms.add(
          new RandomTerm(
              fromZero(term.ints("level")),
              term.integer("levels"),
              columns,
              structures.apply(term, columns.length)));
    }
    return new MixedDesign(rows, fixed, terms);
  }

  /** The intercept of X, if it has one, serves the random intercepts too. */
  private static double[] ones(double[][] fixed, int rows) {
    int row = 0;
    while (fixed.length > 0 && row < rows && fixed[0][row] == 1) {
      row++;
    }
    return row > 0 && row == rows ? fixed[0] : Vectors.filled(rows, 1);
  }

  private static Covariance covariance(RList term, int size) {
    String structure = term.text("structure");
    return switch (structure) {
      case "us" -> new Unstructured(size);
      case "diag" -> new Diagonal(size);
      case "isotropic" -> new Isotropic(size);
      case "exchangeable" -> new CompoundSymmetry(size);
      default -> throw new IllegalArgumentException("There is no structure " + structure + ".");
    };
  }

  static int[] fromZero(int[] codes) {
    int[] shifted = new int[codes.length];
    for (int row = 0; row < codes.length; row++) {
      shifted[row] = codes[row] - 1;
    }
    return shifted;
  }

  /** The prior weights; for a binomial response, times the trials. */
  static double[] weights(RList model) {
    return model.has("weights")
        ? model.doubles("weights")
        : Vectors.filled(model.integer("rows"), 1);
  }

  static double[] offset(RList model) {
    return model.has("offset") ? model.doubles("offset") : new double[model.integer("rows")];
  }

  static GaussianModel gaussian(RList model) {
    return GaussianModel.ofRows(design(model), weights(model), model.flag("reml"));
  }

  /** The response less the offset, which is what a {@link GaussianModel} fits. */
  static double[] gaussianResponse(RList model) {
    double[] response = model.doubles("response");
    if (model.has("offset")) {
      response = response.clone();
      Vectors.addScaled(-1, model.doubles("offset"), response);
    }
    return response;
  }
}
