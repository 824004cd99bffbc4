using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace DslMesh;

/// <summary>A term of the expansion at a corner, and the solution whose pairing with u is the term's intensity.</summary>
internal sealed record Eigenfunction(Mode Term, Mode Dual);

/// <summary>The terms of a junction at a known exponent.</summary>
internal static class Eigenfunctions
{
    private static readonly (double[] Nodes, double[] Weights) Gauss = GaussJacobi.Rule(12, 0);

    /// <summary>
    /// One term for each time that a real exponent occurs; for a complex one, the real and the imaginary part of each. Null if a
    /// multiple exponent has too few, so that a logarithm takes the place of one.
    /// </summary>
    public static Eigenfunction[]? Of(Junction junction, Complex exponent, int multiplicity)
    {
        if (Kernel(junction, exponent, multiplicity) is not { } rising
            || Kernel(junction, -exponent, multiplicity) is not { } falling)
        {
            return null;
        }

        Mode[] terms = RealParts(rising), duals = RealParts(falling);
        Matrix<double> inverse = Pairings(terms, duals).Inverse();
        return [.. terms.Select((term, i) => new Eigenfunction(
            term, Enumerable.Range(0, duals.Length)
                .Aggregate(duals[0].Times(0), (sum, j) => sum.Plus(inverse[j, i], duals[j]))))];
    }

    /// <summary>Real solutions that span those of an exponent, if it is one within a tolerance.</summary>
    public static IEnumerable<Mode> Solutions(Junction junction, Complex exponent, double tolerance) =>
        Candidates(junction, exponent).TakeWhile(candidate => candidate.Miss < tolerance)
            .SelectMany(candidate => new[] { candidate.Mode, candidate.Mode.Partner });

    private static Mode[] RealParts(Mode[] modes) =>
        [.. modes.Select(Normalised).SelectMany(mode => mode.Exponent.Imaginary == 0 ? [mode] : new[] { mode, mode.Partner })];

    private static Mode[]? Kernel(Junction junction, Complex exponent, int count)
    {
        (Mode Mode, double Miss)[] nearest = [.. Candidates(junction, exponent).Take(count)];
        return count > 2 * junction.Components || (count > 1 && nearest[^1].Miss > 1e-5)
            ? null
            : Echelon([.. nearest.Select(candidate => candidate.Mode)]);
    }

    /// <summary>A basis of all weights, by how far each misses the conditions.</summary>
    private static IEnumerable<(Mode Mode, double Miss)> Candidates(Junction junction, Complex exponent)
    {
        int size = junction.Size;
        var entries = new Complex[size * size];
        junction.Conditions(exponent, entries);
        Matrix<Complex> matrix = Matrix<Complex>.Build.DenseOfRowMajor(size, size, entries);
        double[] scales = [.. matrix.ColumnNorms(2).Select(norm => 1 / Math.Max(1, norm))];
        var svd = matrix.MapIndexed((_, column, entry) => scales[column] * entry).Svd();
        return Enumerable.Range(0, size).Reverse().Select(row => (
            new Mode(junction, exponent, [.. svd.VT.Row(row).Select((entry, k) => scales[k] * Complex.Conjugate(entry))]),
            svd.S[row].Magnitude));
    }

    /// <summary>
    /// Fixes the basis at a multiple exponent: each mode has one entry of the state at θ = 0 to itself. That makes them real,
    /// and gives cosine before sine, and a crack's opening before its sliding.
    /// </summary>
    private static Mode[] Echelon(Mode[] modes)
    {
        int entries = modes.Length > 1 ? 2 * modes[0].Junction.Components : 0;
        for (int done = 0, entry = 0; done < modes.Length && entry < entries; entry++)
        {
            Complex[][] states = [.. modes.Select(StateAtOrigin)];
            int best = Enumerable.Range(done, modes.Length - done).MaxBy(i => states[i][entry].Magnitude);
            if (states[best][entry].Magnitude > 1e-4 * states[best].Max(value => value.Magnitude))
            {
                Mode pivot = modes[best].Times(1 / states[best][entry]);
                modes = [.. modes.Select((mode, i) => mode.Plus(-states[i][entry], pivot))];
                (modes[best], modes[done]) = (modes[done], pivot);
                done++;
            }
        }

        return modes;
    }

    private static Complex[] StateAtOrigin(Mode mode)
    {
        (int wedge, double angle) = mode.Junction.Find(mode.Junction.Origin);
        int count = 2 * mode.Junction.Components;
        var states = new Complex[count * count];
        mode.Junction.Wedges[wedge].Medium.States(mode.Exponent, angle, mode.Junction.Wedges[wedge].Middle, states);
        return [.. states.Chunk(count)
            .Select(row => row.Zip(mode.WeightsIn(wedge).ToArray(), (a, b) => a * b).Aggregate(Complex.Add))];
    }

    /// <summary>
    /// Scales to max |g| = 1, with g positive where it first reaches that. Of a vector, that is the larger of the components
    /// along the ray and across it.
    /// </summary>
    private static Mode Normalised(Mode mode)
    {
        (Junction junction, Mode partner) = (mode.Junction, mode.Partner);
        List<double> candidates = [junction.Origin];
        foreach ((int wedge, double from, double to) in Panels(junction, mode.Exponent, 4))
        {
            (double low, double high) = (from, to);
            bool hasPeak = Rise(wedge, from) > 0 && Rise(wedge, to) <= 0;
            for (int step = 0; step < 50 && hasPeak; step++)
            {
                double middle = (low + high) / 2;
                (low, high) = Rise(wedge, middle) > 0 ? (middle, high) : (low, middle);
            }

            if (hasPeak || to == junction.Wedges[wedge].End)
            {
                candidates.Add(high < junction.Origin - 1e-9 ? high + Math.Tau : high);
            }
        }

        double most = candidates.Max(Size);
        Polar peak = Polar.OnUnitCircle(candidates.Order().First(angle => Size(angle) >= most * (1 - 1e-9)));
        Point real = mode.At(peak).Value, imaginary = partner.At(peak).Value;
        Point ray = junction.Components == 1 ? new Point(1, 0) : peak.Direction;
        Complex along = new(Point.Dot(ray, real), Point.Dot(ray, imaginary));
        Complex across = new(Point.Cross(ray, real).Z, Point.Cross(ray, imaginary).Z);
        Complex larger = along.Magnitude >= across.Magnitude * (1 - 1e-9) ? along : across;
        return mode.Times(larger.Magnitude / (larger * most));

        double Size(double angle) =>
            double.Hypot(mode.At(Polar.OnUnitCircle(angle)).Value.Length, partner.At(Polar.OnUnitCircle(angle)).Value.Length);

        double Rise(int wedge, double angle)
        {
            var at = Polar.OnUnitCircle(angle);
            (FieldValue a, FieldValue b, Point turn) =
                (mode.At(wedge, at), partner.At(wedge, at), new(-at.Direction.Y, at.Direction.X));
            return Point.Dot(a.Value, a.Gradient * turn) + Point.Dot(b.Value, b.Gradient * turn);
        }
    }

    /// <summary>
    /// ∮ v·σ(u)n − u·σ(v)n over the unit circle. It is the same over any circle, and 0 unless the exponents cancel.
    /// </summary>
    private static Matrix<double> Pairings(Mode[] terms, Mode[] duals)
    {
        Junction junction = terms[0].Junction;
        double[,] sums = new double[terms.Length, duals.Length];
        foreach ((int wedge, double from, double to) in Panels(junction, terms[0].Exponent, 1))
        {
            Medium medium = junction.Wedges[wedge].Medium;
            for (int point = 0; point < Gauss.Nodes.Length; point++)
            {
                var at = Polar.OnUnitCircle(double.Lerp(from, to, Gauss.Nodes[point]));
                for (int k = 0; k < sums.Length; k++)
                {
                    (int i, int j) = Math.DivRem(k, duals.Length);
                    (FieldValue u, FieldValue v) = (terms[i].At(wedge, at), duals[j].At(wedge, at));
                    sums[i, j] += (to - from) * Gauss.Weights[point] * (Point.Dot(v.Value, medium.Flux(u.Gradient) * at.Direction)
                        - Point.Dot(u.Value, medium.Flux(v.Gradient) * at.Direction));
                }
            }
        }

        return Matrix<double>.Build.DenseOfArray(sums);
    }

    /// <summary>Arcs on each of which a mode turns by about a radian, over the density.</summary>
    private static IEnumerable<(int Wedge, double From, double To)> Panels(Junction junction, Complex exponent, int density)
    {
        for (int i = 0; i < junction.Wedges.Length; i++)
        {
            Wedge wedge = junction.Wedges[i];
            Matrix2 map = wedge.Medium.Straightening;
            for (double from = wedge.Start, to; from < wedge.End; from = to)
            {
                double shortness = (map * Polar.OnUnitCircle(from).Direction).Length / Math.Sqrt(Matrix2.Dot(map, map));
                to = Math.Min(wedge.End, from + shortness / (density * (1.5 + exponent.Magnitude / 2)));
                yield return (i, from, to);
            }
        }
    }
}
