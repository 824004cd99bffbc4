using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The singular points of u among the cells of a solution, where they need not be vertices.</summary>
internal sealed class SingularPlaces
{
    /// <summary>A point may miss a vertex by this part of a cell there, as in a <see cref="Mesh"/>.</summary>
    private const double VertexTolerance = 1e-8;

    /// <summary>A point lies on a side of a cell if it misses it by less than this part of the cell, and by rounding.</summary>
    private const double SideTolerance = 1e-12;

    private readonly Dictionary<Point, int> numbers = [];
    private readonly bool[] isTouched;
    private readonly ImportedSolution solution;

    public SingularPlaces(ImportedSolution solution, IDecomposition u)
    {
        this.solution = solution;
        Point[] given = [.. u.Terms.AtPoints().Select(term => term.Center).Distinct()];
        Point[] snapped = [.. given.Zip(NearestNodes(given), Snapped)];
        Positions = [.. snapped.Distinct()];
        isTouched = new bool[Positions.Length];
        for (int i = 0; i < given.Length; i++)
        {
            numbers[given[i]] = Array.IndexOf(Positions, snapped[i]);
        }
    }

    public Point[] Positions { get; }

    /// <summary>The place that the centre of a term stands for.</summary>
    public Point Snap(Point centre) => numbers.TryGetValue(centre, out int number) ? Positions[number] : centre;

    /// <summary>Whether <see cref="Split"/> has found the centre of a term in some cell.</summary>
    public bool Touches(Point centre) => isTouched[numbers[centre]];

    /// <summary>Finds the points near a place. It is for one thread, and null if there is no choice.</summary>
    public Dominance? NewSearch() => NewSearch(Positions);

    /// <summary>Cuts a piece until every singular point in it is a corner.</summary>
    /// <param name="piece">The piece.</param>
    /// <param name="home">The origin of its nodes.</param>
    /// <param name="candidates">The numbers of the points that it may hold.</param>
    /// <param name="rounding">The relative error of the file's coordinates.</param>
    public List<MappedSimplex> Split(MappedSimplex piece, Point home, int[] candidates, double rounding)
    {
        List<MappedSimplex> pieces = [piece];
        double size = piece.Corners.Extent(solution.Dimension);
        foreach (int number in candidates)
        {
            double slack = SideTolerance + Math.Min(1e-4, 4 * rounding * Positions[number].MaxNorm / size);
            pieces = [.. pieces.SelectMany(part => SplitAt(part, number, Positions[number] - home, slack))];
        }

        return pieces;
    }

    /// <summary>
    /// Halves pieces until each has one singular corner at most, and the side opposite is about equally far from it all over.
    /// In a flat piece, a rule would miss the narrow place where that side passes the corner.
    /// </summary>
    /// <returns>The pieces, each with the mask of its singular corner.</returns>
    public IEnumerable<(MappedSimplex Piece, int Mask)> Fans(IEnumerable<MappedSimplex> pieces, Point home, int[] candidates)
    {
        Stack<MappedSimplex> open = new(pieces);
        while (open.TryPop(out MappedSimplex? piece))
        {
            int[] apexes = [.. Enumerable.Range(0, piece.CornerCount)
                .Where(corner => Array.Exists(candidates, number => Positions[number] - home == piece.Nodes[corner]))];
            (int, int)? edge = apexes.Length > 1 ? (apexes[0], apexes[1]) : apexes is [var apex] ? LongEdge(piece, apex) : null;
            if (edge is not var (a, b) || piece.Nodes[a] == piece.Nodes[b])
            {
                yield return (piece, apexes.Sum(corner => 1 << corner));
                continue;
            }

            double[] middle = new double[piece.CornerCount];
            middle[a] = middle[b] = 0.5;
            open.Push(piece.With(a, middle));
            open.Push(piece.With(b, middle));
        }
    }

    /// <summary>The longest edge of the side opposite a corner, if it is long for the distance between the two.</summary>
    private static (int, int)? LongEdge(MappedSimplex piece, int apex)
    {
        int[] others = [.. Enumerable.Range(0, piece.CornerCount).Where(corner => corner != apex)];
        Simplex side = default;
        for (int i = 0; i < 3; i++)
        {
            side[i] = piece.Nodes[others[i % others.Length]] - piece.Nodes[apex];
        }

        int first = Enumerable.Range(0, others.Length).MaxBy(i => (side[i] - side[(i + 1) % 3]).Length);
        (int a, int b) = (others[first], others[(first + 1) % others.Length]);
        double length = (piece.Nodes[a] - piece.Nodes[b]).Length;
        return length > 6 * side.DistanceToOrigin(2) && length > 1e-14 * piece.Nodes[apex].MaxNorm ? (a, b) : null;
    }

    private IEnumerable<MappedSimplex> SplitAt(MappedSimplex piece, int number, Point point, double slack)
    {
        if (piece.Nodes.AsSpan(0, piece.CornerCount).Contains(point))
        {
            isTouched[number] = true;
            return [piece];
        }

        if (piece.Locate(point) is not { } place || !Array.TrueForAll(place, share => share >= -slack))
        {
            return [piece];
        }

        isTouched[number] = true;
        double inside = place.Where(share => share > slack).Sum();
        place = Array.ConvertAll(place, share => share > slack ? share / inside : 0);
        return Enumerable.Range(0, place.Length).Where(corner => place[corner] > 0).Select(corner =>
        {
            MappedSimplex part = piece.With(corner, place);
            part.Nodes[corner] = point;
            return part;
        });
    }

    private Dominance? NewSearch(Point[] points) =>
        points.Length > 1 ? new(points, static (_, distance) => -distance, solution.Dimension, solution.Bounds) : null;

    /// <summary>For each point, the nearest of the nodes that have no other point nearer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (SolutionGrid? Grid, int Node)[] NearestNodes(Point[] points)
    {
        var nearest = new (SolutionGrid?, int)[points.Length];
        double[] distances = new double[points.Length];
        Array.Fill(distances, double.PositiveInfinity);
        (Dominance? search, int[] all) = (NewSearch(points), [.. Enumerable.Range(0, points.Length)]);
        foreach (SolutionGrid grid in solution.Grids)
        {
            Point[] nodes = grid.Points;
            for (int node = 0; node < nodes.Length; node++)
            {
                foreach (int i in search?.InBoxAround(nodes[node], 0) ?? all)
                {
                    double distance = (nodes[node] - points[i]).MaxNorm;
                    if (distance < distances[i])
                    {
                        (distances[i], nearest[i]) = (distance, (grid, node));
                    }
                }
            }
        }

        return nearest;
    }

    private static Point Snapped(Point point, (SolutionGrid? Grid, int Node) nearest)
    {
        if (nearest is not ({ } grid, var node) || grid.Points[node] == point)
        {
            return point;
        }

        Point vertex = grid.Points[node];
        foreach (CellBlock block in grid.Blocks)
        {
            if (block.Nodes.AsSpan().IndexOf(node) is >= 0 and int at)
            {
                double size = block[at / block.Kind.Nodes.Length].ToArray().Max(other => (grid.Points[other] - vertex).MaxNorm);
                double tolerance = VertexTolerance * size + Math.Max(1e-15, grid.PointRounding) * point.MaxNorm;
                return (vertex - point).MaxNorm <= tolerance ? vertex : point;
            }
        }

        return point;
    }
}
