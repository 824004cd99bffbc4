using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The error to expect of an unknown function that is about 1 in size, varies on the scale of the domain, and has a term
/// w·r^γ at each corner. In units of the domain its square is |T|·h^(2p)·max(1, w²·r^(2(γ−p−1))).
/// </summary>
internal sealed class ModelErrors<TDim> : CopiedErrors<TDim>
    where TDim : struct, IDimension
{
    /// <summary>
    /// Interpolation errors fall with p like (Capacity·h/r)^p, and stop falling in a cell that touches the corner.
    /// </summary>
    private const double Capacity = 0.65;

    /// <summary>Past so many corners, a cell seeks one that is nearly the strongest, and not all that may be.</summary>
    private const int ManyCorners = 200;

    private readonly CoarseMesh coarse;
    private readonly Point[] points;
    private readonly double[] logWeights, powers;

    // A search has its own buffers, so each thread has one.
    private readonly ConcurrentDictionary<Thread, Dominance> searches = [];
    private readonly CornerTree? tree;
    private readonly SingularVertices singular;
    private readonly int[][] candidates;
    private readonly double unit;
    private readonly int degree;

    public ModelErrors(CoarseMesh coarse, IReadOnlyList<Corner> corners, SingularVertices singular, int degree)
        : base(coarse, CancellationToken.None)
    {
        (this.coarse, this.singular, this.degree, unit) = (coarse, singular, degree, DomainUnit.Of(coarse));
        Corner[] strong = [.. corners.Where(corner => corner.Gamma < degree + 1 && corner.Weight > 0)];
        points = [.. strong.Select(corner => singular.Positions[singular.NumberOf(corner.Position)])];
        logWeights = [.. strong.Select(corner => Math.Log2(corner.Weight))];
        powers = [.. strong.Select(corner => corner.Gamma - degree - 1)];
        tree = points.Length > ManyCorners ? new CornerTree(points, logWeights, powers, unit) : null;
        candidates = new int[coarse.CellCount][];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Compute(CellCopies<TDim> cells, int first, Span<CellError> errors)
    {
        double[] factors = MeshLimits.SizeFactors(TDim.Value);
        Dominance dominance = searches.GetOrAdd(Thread.CurrentThread, NewSearch);
        for (int i = 0; i < errors.Length; i++)
        {
            (int root, Point origin) = (cells.Root(first + i), coarse.Points[cells.Anchor(first + i)]);
            ReadOnlySpan<int> vertices = cells.Vertices(first + i);
            cells.CornersFrom(first + i, origin, out Simplex corners);
            Point middle = corners.Barycentre(TDim.Value);
            double size = coarse.Sizes[root] * factors[cells.Level(first + i)], strongest = 0;
            foreach (int corner in tree is null
                ? Near(dominance, root, origin, corners)
                : Strongest(origin + middle, vertices, Capacity * size))
            {
                double distance = Touches(vertices, corner) ? 0 : (origin - points[corner] + middle).Length;
                strongest = Math.Max(strongest, Strength(corner, Math.Max(Capacity * size, distance)));
            }

            // In logarithms, since each factor alone can leave the range of doubles.
            errors[i] = new CellError(double.Exp2(2 * strongest + (2 * degree + TDim.Value) * Math.Log2(size / unit)), 0);
        }
    }

    private Dominance NewSearch(Thread thread) => new(points, Strength, TDim.Value, coarse.Bounds);

    private double Strength(int corner, double distance) => logWeights[corner] + powers[corner] * Math.Log2(distance / unit);

    /// <summary>The strongest corner at the cell's centre, and at each of its vertices that is a corner.</summary>
    private int[] Strongest(Point middle, ReadOnlySpan<int> vertices, double nearest)
    {
        List<int> found = [tree!.Strongest(middle, nearest)];
        foreach (int vertex in vertices)
        {
            if (singular.IsSingular(vertex))
            {
                found.Add(tree.Strongest(coarse.Points[vertex], nearest));
            }
        }

        found.RemoveAll(corner => corner < 0);
        return [.. found];
    }

    private int[] Near(Dominance dominance, int root, Point origin, in Simplex cell)
    {
        const int Few = 3;
        if (candidates[root] is null)
        {
            Simplex corners = coarse.Corners(root);
            Point centre = corners.Barycentre(TDim.Value);
            candidates[root] = dominance.Around(centre, corners.RadiusAround(centre, TDim.Value));
        }

        if (candidates[root].Length <= Few)
        {
            return candidates[root];
        }

        Point middle = cell.Barycentre(TDim.Value);
        return dominance.Around(origin + middle, cell.RadiusAround(middle, TDim.Value));
    }

    private bool Touches(ReadOnlySpan<int> vertices, int corner)
    {
        foreach (int vertex in vertices)
        {
            if (singular.IsSingular(vertex) && coarse.Points[vertex] == points[corner])
            {
                return true;
            }
        }

        return false;
    }
}
