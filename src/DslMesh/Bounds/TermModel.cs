using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Adds a singular term to the Taylor model of a patch.</summary>
internal static class TermModel
{
    /// <param name="model">The model.</param>
    /// <param name="term">The term.</param>
    /// <param name="cell">The corners of the cell, from the term's centre.</param>
    /// <returns>Whether the patch touches the centre.</returns>
    public static bool AddTerm(this TaylorModel model, SingularTerm term, in Simplex cell)
    {
        int dimension = model.Patch.Dimension, order = model.Order;
        (Simplex corners, Box box) = model.Patch.In(cell);
        double farthest =
            Math.Max(Math.Max(corners[0].Length, corners[1].Length), Math.Max(corners[2].Length, corners[3].Length));
        var r = Interval.Outward(corners.DistanceToOrigin(dimension), farthest, 0, 1e-12 * farthest);
        if (r.Lower <= 0)
        {
            (double constant, double exponent) = term.SlopeWithin(r.Upper);
            double mean = MeanPower(corners, dimension, r.Upper, 2 * exponent);
            model.Add(0, 0, constant * (model.Step / r.Upper) * Math.Sqrt(mean));
            return true;
        }

        Box center = Patch.Locate(cell, model.Patch.Center, dimension).Box;
        double remainder = model.RemainderAfter(order, term.BoundOn(box, r, model.Step, order + 1));
        if (double.IsInfinity(remainder) || (model.HasInnerBreak && term.On(box, model.Step, 0).Straddles))
        {
            // The closed form knows neither where pieces meet, nor whether the direction in which g is not smooth misses the
            // patch.
            model.Add(term.On(center, model.Step, order), term.On(box, model.Step, order + 1));
        }
        else if (4 * model.Step > r.Lower && term.BoundOn(box, r, model.Step, 1) is var slope && slope < remainder)
        {
            // Close to the centre the series diverges, and it is better to bound the whole term.
            model.Add(0, 0, slope);
        }
        else
        {
            model.Add(term.On(center, model.Step, order), order, remainder);
        }

        return false;
    }

    /// <summary>
    /// A bound on the mean of (r/radius)^(exponent − 2) over a simplex that touches the origin and lies within the radius.
    /// </summary>
    private static double MeanPower(in Simplex corners, int dimension, double radius, double exponent)
    {
        Simplex scaled = default;
        int apex = -1;
        for (int i = 0; i <= dimension; i++)
        {
            scaled[i] = 1 / radius * corners[i];
            apex = corners[i] == default ? i : apex;
        }

        // The integral along a ray is exact. The rays fill a ball at most, and from a corner they end on the opposite face.
        double alongRays = dimension / (exponent + (dimension - 2));
        double ball = (dimension == 2 ? Math.PI : 4 * Math.PI / 3) / Math.Abs(scaled.SignedVolume(dimension));
        double face = apex < 0 ? ball : Math.Max(1, Math.Pow(scaled.BarycentricGradients(dimension)[apex].Length, 2 - exponent));
        return alongRays * Math.Min(ball, face);
    }
}
