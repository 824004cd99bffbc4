using System.Buffers;
using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

// What follows from the Jacobian at many points: volumes, areas, and how bent and how thin the cell is.
internal sealed partial class CellMap
{
    /// <summary>The true volume of a straight simplex over its straight one.</summary>
    public double VolumeRatio(Point origin, in Simplex straight)
    {
        int degree = Math.Min(Dimension * (Degree - 1), ExtraDegree(straight.Extent(Dimension), 1e-15));
        SimplexRule rule = SimplexRule.ForDegree(Dimension, degree);
        using var samples = new Samples(this, origin, straight, rule.Count, rule.Barycentric);
        double sum = 0;
        for (int point = 0; point < rule.Count; point++)
        {
            sum += rule.Weights[point] * (samples.Jacobian(point).Determinant - 1);
        }

        return 1 + sum;
    }

    /// <summary>The true measure of a side of a straight simplex over its straight one.</summary>
    public double SideRatio(Point origin, Simplex straight, int side)
    {
        Point normal = straight.BarycentricGradients(Dimension)[side];
        SimplexRule rule = SimplexRule.ForDegree(Dimension - 1, ExtraDegree(straight.Extent(Dimension), 1e-15));
        (straight[side], normal) = (straight[Dimension], 1 / normal.Length * normal);
        using var samples = new Samples(this, origin, straight, rule.Count, rule.Barycentric);
        double sum = 0;
        for (int point = 0; point < rule.Count; point++)
        {
            sum += rule.Weights[point] * ((samples.Jacobian(point).Cofactors * normal).Length - 1);
        }

        return 1 + sum;
    }

    /// <summary>Looks at the coarse cell on a lattice, and on a finer one if it might be about to fold.</summary>
    private (double Bend, double Reach, (double, Point) Thinnest) Survey()
    {
        var first = Survey(Math.Clamp(Degree, 2, Dimension == 2 ? 12 : 6));
        return first.Bend < 0.25 ? first : Survey(Dimension == 2 ? 24 : first.Thinnest.Determinant < 0.25 ? 16 : 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Bend, double Reach, (double Determinant, Point Place) Thinnest) Survey(int steps)
    {
        Simplex straight = default;
        for (int corner = 1; corner <= Dimension; corner++)
        {
            straight[corner] = corners[corner] - corners[0];
        }

        double[][] lattice = SimplexNodes.Closed(Dimension + 1, steps);
        using var samples = new Samples(this, corners[0], straight, lattice.Length, point => lattice[point]);
        Matrix3 mean = default;
        for (int point = 0; point < lattice.Length; point++)
        {
            mean += samples.Jacobian(point);
        }

        Matrix3 back = lattice.Length * mean.Inverse;
        (double bend, double reach, double least, int thinnest) = (0, 0, double.PositiveInfinity, 0);
        for (int point = 0; point < lattice.Length; point++)
        {
            (double distance, double determinant) = Compare(samples.Jacobian(point), back);
            bend = Math.Max(bend, distance);
            reach = Math.Max(reach, Distance(samples.Position(point), straight, lattice[point]));
            (least, thinnest) = determinant >= least ? (least, thinnest) : (determinant, point);
        }

        return (bend, 1.5 * reach, (least, corners[0] + samples.Position(thinnest)));

        // Methods of their own, so that their helpers are inlined.
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        static (double, double) Compare(in Matrix3 jacobian, in Matrix3 back) =>
            ((back * jacobian - Matrix3.Identity).MaxNorm, jacobian.Determinant);

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        static double Distance(in Point place, in Simplex straight, double[] at) => (place - straight.At(at)).Length;
    }

    /// <summary>The map at points of a simplex, or of the side without its last corner.</summary>
    private readonly struct Samples : IDisposable
    {
        private readonly double[] all;
        private readonly int count;
        private readonly bool isFlat;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Samples(CellMap map, Point origin, in Simplex straight, int points, Func<int, ReadOnlySpan<double>> barycentric)
        {
            count = Lanes.Filled(points);
            (all, isFlat) = (ArrayPool<double>.Shared.Rent(12 * count), map.Dimension == 2);
            for (int point = 0; point < count; point++)
            {
                ReadOnlySpan<double> weights = barycentric(Math.Min(point, points - 1));
                (all[point], all[count + point], all[2 * count + point]) =
                    weights.Length == 2 ? weights[0] * straight[0] + weights[1] * straight[1] : straight.At(weights);
            }

            map.Move(origin, all.AsSpan(0, count), all.AsSpan(count, count), all.AsSpan(2 * count, count), all.AsSpan(3 * count));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point Position(int point) => Row(0, point);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Matrix3 Jacobian(int point) => isFlat
            ? new Matrix3(Row(3, point), Row(5, point), new Point(0, 0, 1))
            : new Matrix3(Row(3, point), Row(6, point), Row(9, point));

        public void Dispose() => ArrayPool<double>.Shared.Return(all);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Point Row(int first, int point) =>
            new(all[first * count + point], all[(first + 1) * count + point], isFlat ? 0 : all[(first + 2) * count + point]);
    }
}
