using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// One component of a solution as pieces for the integrator: simplices that have singular points only at their corners, and on
/// which u is one smooth formula.
/// </summary>
internal sealed class SolutionPieces : LoosePieces
{
    /// <summary>A chunk has about this many nodes of simplices.</summary>
    private const int ChunkNodes = 1024;

    /// <summary>A cell is straight if its nodes are off by less than this part of its size, and by rounding.</summary>
    private const double Straightness = 1e-11;

    private readonly ImportedSolution solution;
    private readonly int component;
    private readonly LocalFormulas formulas;
    private readonly int[] onlyPoint;
    private readonly List<(SolutionGrid Grid, CellBlock Block, int Start, int End)> chunks = [];

    public SolutionPieces(ImportedSolution solution, int component, IDecomposition u)
    {
        (this.solution, this.component, Singular) = (solution, component, new SingularPlaces(solution, u));
        (formulas, Kinks) = (new LocalFormulas(u, Singular.Snap), new Kinks(u, Singular.Snap));
        onlyPoint = Singular.Positions.Length == 1 ? [0] : [];
        foreach (SolutionGrid grid in solution.Grids)
        {
            foreach (CellBlock block in grid.Blocks)
            {
                int size = Math.Max(1, Math.Min(
                    solution.CellCount / 16, ChunkNodes / (block.Kind.Simplices.Length * block.Kind.Element.NodeCount)));
                for (int start = 0; start < block.Count; start += size)
                {
                    chunks.Add((grid, block, start, Math.Min(block.Count, start + size)));
                }
            }
        }
    }

    public SingularPlaces Singular { get; }

    public Kinks Kinks { get; }

    public override int ChunkCount => chunks.Count;

    public override double Volume => solution.Volume;

    public override (Point Low, Point High) Bounds => solution.Bounds;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Emit(int chunk, IPieceSink sink)
    {
        (SolutionGrid grid, CellBlock block, int start, int end) = chunks[chunk];
        bool isPlain = block.Kind is { IsBox: false, Degree: 1 } && Singular.Positions.Length <= 1
            && (grid.PointRounding == Numbers.DoubleRounding || !Kinks.MayExist);
        if (isPlain)
        {
            start = block.Kind.Dimension == 2
                ? EmitLinear<Dim2>(grid, block, start, end, sink)
                : EmitLinear<Dim3>(grid, block, start, end, sink);
        }

        EmitAny(grid, block, start, end, sink);
    }

    /// <summary>The fast path, for linear simplices. It stops at the first that may need a cut, and gives its number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EmitLinear<TDim>(SolutionGrid grid, CellBlock block, int start, int end, IPieceSink sink)
        where TDim : struct, IDimension
    {
        (Point[] points, double[] field, int stride) = (grid.Points, grid.Values.Items, grid.Components);
        (Point home, LagrangeElement element) = (Singular.Positions.FirstOrDefault(), block.Kind.Element);
        Span<Point> absolute = stackalloc Point[TDim.Value + 1], corners = stackalloc Point[TDim.Value + 1];
        Span<double> values = stackalloc double[TDim.Value + 1];
        for (int cell = start; cell < end; cell++)
        {
            ReadOnlySpan<int> numbers = block[cell];
            (Point first, double sides) = (points[numbers[0]] - home, 0);
            for (int i = 0; i <= TDim.Value; i++)
            {
                Point place = points[numbers[i]], offset = place - home;
                (absolute[i], corners[i], values[i]) = (place, offset, field[numbers[i] * stride + component]);
                sides += Point.Dot(offset - first, offset - first);
            }

            if ((onlyPoint.Length > 0 && Point.Dot(first, first) <= 2 * sides) || FormulaOn(absolute, null) is not { } formula)
            {
                return cell;
            }

            sink.Add(element, 1, formula, home, corners, values, 0);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EmitAny(SolutionGrid grid, CellBlock block, int start, int end, IPieceSink sink)
    {
        (CellKind kind, Point[] points, Point[] singular, double[] field) =
            (block.Kind, grid.Points, Singular.Positions, grid.Values.Items);
        (int count, int corners, int stride) = (kind.Nodes.Length, kind.Dimension + 1, grid.Components);
        Span<Point> places = stackalloc Point[count], nodes = stackalloc Point[kind.Element.NodeCount];
        Span<Point> absolute = stackalloc Point[corners];
        Span<double> own = stackalloc double[count], values = stackalloc double[nodes.Length];
        (Dominance? search, CellSimplex[] parts) = (Singular.NewSearch(), kind.Simplices);
        for (int cell = start; cell < end; cell++)
        {
            ReadOnlySpan<int> numbers = block[cell];
            (Point first, double extent) = (points[numbers[0]], 0);
            for (int node = 0; node < count; node++)
            {
                (places[node], own[node]) = (points[numbers[node]], field[numbers[node] * stride + component]);
                extent = double.MaxNative(extent, (places[node] - first).MaxNorm);
            }

            int[] candidates = search?.Around(first, 3 * extent) ?? onlyPoint;
            (Point home, double distance) = (default, double.PositiveInfinity);
            foreach (int number in candidates)
            {
                double away = (singular[number] - first).MaxNorm;
                (home, distance) = away < distance ? (singular[number], away) : (home, distance);
            }

            bool isStraight = count == corners
                || IsStraight(kind, places, Straightness * extent + 8 * grid.PointRounding * (first.MaxNorm + extent));
            foreach (ref Point place in places)
            {
                place -= home;
            }

            foreach (CellSimplex part in parts)
            {
                for (int corner = 0; corner < corners; corner++)
                {
                    (absolute[corner], nodes[corner]) = (points[numbers[part.Corners[corner]]], places[part.Corners[corner]]);
                }

                Span<Point> map = isStraight ? nodes[..corners] : nodes;
                if (!isStraight)
                {
                    part.Restrict(places, map);
                }

                // The nodes of a linear simplex are in order already.
                Span<double> polynomial = count == corners ? own : values;
                if (count != corners)
                {
                    part.Restrict(own, values);
                }

                CellBend? bend = isStraight || !Kinks.MayExist ? null : BendOf(kind, map, grid.PointRounding);
                if (bend is null && grid.PointRounding > Numbers.DoubleRounding)
                {
                    PullIn(absolute, grid.PointRounding);
                }

                LocalFormula? formula = FormulaOn(absolute, bend);
                if (formula is not null && distance > 1.5 * extent)
                {
                    sink.Add(kind.Element, kind.RuleDegree, formula, home, map, polynomial, 0);
                    continue;
                }

                var whole = new MappedSimplex(kind.Element, map.ToArray(), polynomial.ToArray());
                List<MappedSimplex> pieces = Singular.Split(whole, home, candidates, grid.PointRounding);
                Kink[] kinks = formula is null ? Kinks.Through(absolute.ToArray(), bend) : [];
                pieces = kinks.Length == 0 ? pieces : new KinkCutter(Kinks.Pointwise, kinks, home).Cut(pieces);
                foreach ((MappedSimplex piece, int mask) in Singular.Fans(pieces, home, candidates))
                {
                    sink.Add(
                        kind.Element, kind.RuleDegree, formula ?? Kinks.Around(home, piece.At(piece.Centre), kinks), home,
                        piece.Nodes, piece.Values, mask);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsStraight(CellKind kind, ReadOnlySpan<Point> places, double tolerance)
    {
        Point origin = places[kind.Axes[0]], x = places[kind.Axes[1]] - origin, y = places[kind.Axes[2]] - origin;
        Point z = kind.Dimension == 3 ? places[kind.Axes[3]] - origin : default;
        for (int node = 0; node < places.Length; node++)
        {
            Point at = kind.Nodes[node];
            if ((places[node] - origin - at.X * x - at.Y * y - at.Z * z).MaxNorm > tolerance)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Rounding may have pushed corners across a slit or a kink that the solver's mesh followed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PullIn(Span<Point> corners, double rounding)
    {
        Simplex simplex = default;
        corners.CopyTo(simplex);
        Point centre = simplex.Barycentre(corners.Length - 1);
        double pull = Pull(rounding, centre.MaxNorm / simplex.Extent(corners.Length - 1));
        foreach (ref Point corner in corners)
        {
            corner = InnerCell.Between(corner, centre, pull);
        }
    }

    /// <param name="rounding">The relative error of a coordinate.</param>
    /// <param name="distance">That of the cell from the origin, in units of its size.</param>
    private static double Pull(double rounding, double distance) => Math.Min(0.3, 32 * rounding * (1 + distance));

    private CellBend BendOf(CellKind kind, ReadOnlySpan<Point> nodes, double rounding)
    {
        var piece = new MappedSimplex(kind.Element, nodes.ToArray(), []);
        (Simplex corners, double bulge) = (piece.Corners, 0);
        for (int node = kind.Dimension + 1; node < nodes.Length; node++)
        {
            bulge = Math.Max(bulge, (nodes[node] - corners.At(kind.Element.Position(node))).Length);
        }

        // A curved cell that is meant to follow a curved kink misses it by a small part of its own bulge.
        double size = corners.Extent(kind.Dimension), reach = Math.Max(Bounds.Low.MaxNorm, Bounds.High.MaxNorm);
        double slack = (rounding > Numbers.DoubleRounding ? Pull(rounding, reach / size) : 0)
            + (Kinks.MayBeCurved && kind.Degree > 1 ? 0.2 * bulge / size : 0);
        return new CellBend(piece.Bent, 2 * bulge, slack);
    }

    /// <summary>u on a simplex, or null if a kink or a jump runs through it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LocalFormula? FormulaOn(ReadOnlySpan<Point> corners, CellBend? bend)
    {
        try
        {
            return formulas.On(corners, 0, bend);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
