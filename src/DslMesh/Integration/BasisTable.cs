using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace DslMesh;

/// <summary>An element's basis functions at the points of a quadrature rule, in the cell or on one of its sides.</summary>
internal sealed class BasisTable
{
    /// <summary>The <see cref="Side"/> of a table whose points lie inside the cell.</summary>
    public const int WholeCell = -1;

    private const int NodeRule = -1, EndRule = -2;

    private static readonly ConcurrentDictionary<(LagrangeElement, int Degree, int Side), BasisTable> Known = [];

    private readonly int corners;
    private readonly byte[] nearest;
    private readonly bool isInterior;

    private BasisTable(LagrangeElement element, int degree, int side)
    {
        (int dimension, int nodes, corners, Side) = (element.Dimension, element.NodeCount, element.Dimension + 1, side);
        Nodes = [.. Enumerable.Range(0, nodes).Where(node => side == WholeCell || element.Index(node)[side] == 0)];
        SimplexRule? rule = degree < 0 ? null
            : (dimension, side) == (3, WholeCell) && TetrahedronRules.Symmetric(degree) is { } symmetric ? symmetric
            : SimplexRule.ForDegree(dimension - (side == WholeCell ? 0 : 1), degree);
        isInterior = rule is not null && side == WholeCell;
        (double[] ends, Weights) = degree == EndRule ? DoubleExponential() : ([], rule?.Weights ?? new double[Nodes.Length]);
        nearest = new byte[Count];
        (Points, Values, Slopes) =
            (new double[Count * corners], new double[Count * nodes], new double[Count * dimension * nodes]);
        for (int point = 0; point < Count; point++)
        {
            for (int corner = 0, from = 0; corner < corners; corner++)
            {
                Points[point * corners + corner] = degree == NodeRule ? element.Position(Nodes[point])[corner]
                    : corner == side ? 0
                    : rule is null ? ends[2 * point + from++] : rule.Barycentric(point)[from++];
                nearest[point] = Point(point)[corner] > Point(point)[nearest[point]] ? (byte)corner : nearest[point];
            }

            element.Evaluate(
                Point(point), Values.AsSpan(point * nodes, nodes), Slopes.AsSpan(point * dimension * nodes, dimension * nodes));
        }
    }

    public int Side { get; }

    public int Count => Weights.Length;

    /// <summary>The d + 1 barycentric coordinates of each point in turn.</summary>
    public double[] Points { get; }

    /// <summary>They add up to 1.</summary>
    public double[] Weights { get; }

    /// <summary>For each point, the value of each basis function.</summary>
    public double[] Values { get; }

    /// <summary>The same for four functions at a time: all points for the first four, and so on, filled up with 0.</summary>
    public double[] ValuesInFours => field ??= InFours();

    /// <summary>For each point and each edge from corner 0, the derivative of each basis function along the edge.</summary>
    public double[] Slopes { get; }

    /// <summary>The nodes whose basis functions do not vanish here.</summary>
    public int[] Nodes { get; }

    public static BasisTable InCell(LagrangeElement element, int degree) => Of(element, degree | 1, WholeCell);

    public static BasisTable OnSide(LagrangeElement element, int degree, int side) => Of(element, degree | 1, side);

    /// <summary>For each side, a rule that is exact for products of two basis functions.</summary>
    public static BasisTable[] OnSides(LagrangeElement element) =>
        [.. Enumerable.Range(0, element.Dimension + 1).Select(side => OnSide(element, 2 * element.Degree + 2, side))];

    /// <summary>The points are the <see cref="Nodes"/> of the cell or of a side, and have no weights.</summary>
    public static BasisTable AtNodes(LagrangeElement element, int side = WholeCell) => Of(element, NodeRule, side);

    /// <summary>On a side of a triangle, a rule for a function that is singular at either end.</summary>
    public static BasisTable TowardEnds(LagrangeElement element, int side) => Of(element, EndRule, side);

    /// <summary>Barycentric coordinates in the cell.</summary>
    public ReadOnlySpan<double> Point(int point) => Points.AsSpan(point * corners, corners);

    /// <summary>A point in a cell. On a side, a coordinate that its corners share stays exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point Place(in Simplex cell, int point)
    {
        ReadOnlySpan<double> weights = Point(point);
        Point first = cell[isInterior ? 0 : nearest[point]], place = first;
        for (int corner = 0; corner < weights.Length; corner++)
        {
            place += weights[corner] * (cell[corner] - first);
        }

        return place;
    }

    /// <summary>The same for all points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Place(in Simplex cell, Span<Point> places)
    {
        if (!isInterior)
        {
            for (int point = 0; point < Count; point++)
            {
                places[point] = Place(cell, point);
            }
        }
        else if (corners == 3)
        {
            PlaceInside<Dim2>(cell[0], cell[1] - cell[0], cell[2] - cell[0], default, default, places);
        }
        else
        {
            PlaceInside<Dim3>(cell[0], cell[1] - cell[0], cell[2] - cell[0], cell[3] - cell[0], default, places);
        }
    }

    /// <summary>The same for a rule inside the cell, from its first corner and the edges from there, plus an origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PlaceInside<TDim>(Point corner, Point first, Point second, Point third, in Point origin, Span<Point> places)
        where TDim : struct, IDimension
    {
        Debug.Assert(isInterior && corners == TDim.Value + 1, "The points keep away from the corners.");
        Vector256<double> from = Lanes(origin), start = Lanes(corner), a = Lanes(first), b = Lanes(second), c = Lanes(third);
        ref double weights = ref Points[1];
        foreach (ref Point to in places[..Count])
        {
            Vector256<double> place = Add(Add(start, weights, a), Unsafe.Add(ref weights, 1), b);
            place = from + (TDim.Value == 2 ? place : Add(place, Unsafe.Add(ref weights, 2), c));
            Unsafe.As<Point, Vector128<double>>(ref to) = place.GetLower();
            Unsafe.Add(ref Unsafe.As<Point, double>(ref to), 2) = place[2];
            weights = ref Unsafe.Add(ref weights, TDim.Value + 1);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<double> Add(Vector256<double> sum, double weight, Vector256<double> edge) =>
            Vector256.MultiplyAddEstimate(Vector256.Create(weight), edge, sum);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<double> Lanes(Point point) => Vector256.Create(point.X, point.Y, TDim.Value == 2 ? 0 : point.Z, 0);
    }

    /// <summary>
    /// The rule of Takahasi and Mori, down to 1e-100 of either end: two coordinates for each point, and the weights.
    /// </summary>
    private static (double[] Points, double[] Weights) DoubleExponential()
    {
        const double Step = 0.125;
        double[] times = [.. Enumerable.Range(-40, 81).Select(i => i * Step)];
        static double Part(double t) => 1 / (1 + Math.Exp(Math.PI * Math.Sinh(t)));
        return (
            [.. times.SelectMany(t => new[] { Part(t), Part(-t) })],
            [.. times.Select(t => Step * Math.PI * Math.Cosh(t) * Part(t) * Part(-t))]);
    }

    private double[] InFours()
    {
        int nodes = Values.Length / Count;
        double[] fours = new double[((nodes + 3) & -4) * Count];
        for (int i = 0; i < Values.Length; i++)
        {
            (int point, int node) = Math.DivRem(i, nodes);
            fours[(node & -4) * Count + 4 * point + node % 4] = Values[i];
        }

        return fours;
    }

    private static BasisTable Of(LagrangeElement element, int degree, int side) =>
        Known.GetOrAdd((element, degree, side), static key => new BasisTable(key.Item1, key.Item2, key.Item3));
}
