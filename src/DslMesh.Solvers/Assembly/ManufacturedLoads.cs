using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The loads of a manufactured problem, as ∫ a ∇u·∇φ. That is ∫ f φ together with the fluxes through the Neumann boundary and
/// any sources on interfaces, and it is far less singular than f. One rule serves the cells that are small and far from
/// the singular points; the others are halved until two rules agree.
/// </summary>
internal sealed class ManufacturedLoads<TDim>
    where TDim : struct, IDimension
{
    /// <summary>
    /// One rule serves a cell that is this many times smaller than the domain and than its distance from a singular point.
    /// </summary>
    private const double Remoteness = 24;

    /// <summary>Where the two lowest rules agree closely, the second is at least this much better still.</summary>
    private const double GainOfCheck = 30;

    private const double UsualTolerance = 1e-7;
    private const int MostCuts = 150;
    private const int MostPieces = 1_000_000;

    private readonly Form problem;
    private readonly MeshFormulas formulas;
    private readonly LagrangeElement element;
    private readonly BasisTable quick, check, lower, higher;
    private readonly FormulaSamples<TDim> samples;
    private readonly Simplex[] waiting;
    private readonly double[] weights, loads, factors;
    private readonly int perCell;
    private int pieces;

    private ManufacturedLoads(Form problem, LagrangeElement element, double[] weights, double[] loads)
    {
        (this.problem, formulas, this.element, this.weights, this.loads) = (problem, problem.Formulas!, element, weights, loads);
        (quick, check, lower, higher, perCell) = (Table(1), Table(3), Table(5), Table(9), element.NodeCount);
        waiting = new Simplex[Math.Max(1, 512 / quick.Count)];
        (samples, factors) = (new FormulaSamples<TDim>(Math.Max(512, higher.Count)), new double[TDim.Value * higher.Count]);

        BasisTable Table(int extra) => BasisTable.InCell(element, 2 * element.Degree + extra);
    }

    private static int Edges => EdgeWeights.Count(TDim.Value);

    /// <summary>For each cell in turn, one integral for each node.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="space">The space.</param>
    /// <param name="weights">The <see cref="EdgeWeights"/> of all cells.</param>
    /// <param name="tolerance">An error that is small enough in any cell, as a part of u in the energy norm.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static double[] Of(
        Form problem, LagrangeSpace space, double[] weights, double tolerance, CancellationToken cancellationToken)
    {
        double[] loads = LargeArray.Uninitialized<double>(space.Numbering.CellNodes.Length);
        bool[] isHard = LargeArray.Uninitialized<bool>(space.Mesh.CellCount);
        ManufacturedLoads<TDim> NewWorker() => new(problem, space.Element, weights, loads);

        double energy = CellChunks.Sum(space.Mesh, NewWorker, (worker, chunk) => worker.Survey(chunk, isHard), cancellationToken);

        // Two rules cannot agree beyond their rounding, which grows with the degree.
        tolerance = Math.Max(tolerance, 1e-15 * space.Degree * Math.Pow(1.7, space.Degree));
        CellChunks.For(space.Mesh, NewWorker, Improve, cancellationToken);
        return loads;

        void Improve(ManufacturedLoads<TDim> worker, CellChunk chunk)
        {
            for (int cell = chunk.Start; isHard.AsSpan(cell..chunk.End).IndexOf(true) is >= 0 and int skipped; cell++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                worker.Improve(cell += skipped, tolerance, energy / isHard.Length);
            }
        }
    }

    /// <summary>Applies the quick rule, marks the cells that need more, and returns about the energy of u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Survey(CellChunk chunk, bool[] isHard)
    {
        Mesh mesh = formulas.Mesh;
        double largest = (mesh.Coarse.Bounds.High - mesh.Coarse.Bounds.Low).MaxNorm / (4 * Remoteness), energy = 0;
        bool isSingular = formulas.Singular.Positions.Length > 0;
        (PlacedCell placed, LocalFormula? formula, Point home, int first) = (default, null, default, chunk.Start);
        for (int cell = chunk.Start, root = mesh.CoarseCell(cell); cell < chunk.End; cell++)
        {
            root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
            placed.MoveTo<TDim>(mesh, formulas, root, cell);
            if (cell - first == waiting.Length || placed.Formula != formula || placed.Home != home)
            {
                energy += Flush(formula, home, first, cell);
                (formula, home, first) = (placed.Formula, placed.Home, cell);
            }

            double extent = placed.Corners.Extent(TDim.Value);
            isHard[cell] = extent > largest || (isSingular && IsNear(placed, Remoteness * extent));
            waiting[cell - first] = placed.Corners;
            samples.Add(placed, quick);
        }

        return energy + Flush(formula, home, first, chunk.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNear(in PlacedCell placed, double distance) => (placed.Shift + placed.Corners[0]).MaxNorm < distance;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Flush(LocalFormula? formula, Point home, int first, int end)
    {
        if (formula is null)
        {
            return 0;
        }

        samples.FindGradients(formula, home);
        double energy = 0;
        for (int cell = first; cell < end; cell++)
        {
            ReadOnlySpan<double> own = weights.AsSpan(cell * Edges, Edges);
            Span<double> load = loads.AsSpan(cell * perCell, perCell);
            Sum(waiting[cell - first], own, quick, (cell - first) * quick.Count, load);
            energy += Spans.Dot(load, load) / Stiffness(own);
            CheckFinite(energy, cell);
        }

        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve(int cell, double tolerance, double share)
    {
        PlacedCell placed = default;
        placed.MoveTo<TDim>(formulas.Mesh, formulas, formulas.Mesh.CoarseCell(cell), cell);
        Span<double> load = loads.AsSpan(cell * perCell, perCell);
        double square = Spans.Dot(load, load), scale = Math.Sqrt(square + share * Stiffness(weights.AsSpan(cell * Edges, Edges)));
        Span<double> first = stackalloc double[perCell];
        load.CopyTo(first);
        Apply(check, placed, weights.AsSpan(cell * Edges, Edges), load);
        double gap = Gap(first, load);
        if (gap > GainOfCheck * Math.Max(UsualTolerance * Math.Sqrt(square), tolerance * scale))
        {
            // The gap is no larger than the cell's own error, and nothing is gained far below that.
            pieces = 0;
            double allowed = Math.Max(tolerance * scale, Math.Min(UsualTolerance * scale, 1e-4 * gap));
            Integrate(placed, problem.Stiffness(cell), allowed, 0, load);
        }

        CheckFinite(Spans.Dot(load, load), cell);
    }

    /// <summary>The integrals against the nodal basis of a piece of a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Integrate(in PlacedCell piece, double coefficient, double allowed, int cuts, Span<double> load)
    {
        Span<double> own = stackalloc double[Edges], other = stackalloc double[perCell];
        EdgeWeights.Of<TDim>(piece.Corners, coefficient, own);
        Apply(lower, piece, own, other);
        Apply(higher, piece, own, load);
        if (!(Gap(other, load) > allowed))
        {
            return;
        }

        if (cuts == MostCuts || ++pieces > MostPieces)
        {
            throw new ArgumentException(
                $"The load cannot be integrated near {piece.Home + piece.Shift + piece.Corners[0]}. Either u varies far too "
                + "fast for the mesh there, so refine it; or u has a singularity that no [Singular] method declares.");
        }

        // Seen from a smaller piece, the cell's basis functions are flatter, and an error counts for less.
        allowed /= MeshLimits.SizeFactors(TDim.Value)[1];
        load.Clear();
        (int kept, int moved) = new Piece { Corners = piece.Corners }.LongestEdge(TDim.Value);
        for (int side = 0; side < 2; side++, (kept, moved) = (moved, kept))
        {
            PlacedCell half = piece;
            half.Corners[moved] = 0.5 * (piece.Corners[kept] + piece.Corners[moved]);
            Integrate(half, coefficient, allowed, cuts + 1, other);
            Spans.AddCombination(load, other, element.Half(kept, moved));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gap(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double gap = 0;
        for (int node = 0; node < first.Length; node++)
        {
            gap = double.MaxNative(gap, Math.Abs(first[node] - second[node]));
        }

        return gap;
    }

    private void Apply(BasisTable table, in PlacedCell piece, ReadOnlySpan<double> own, Span<double> load)
    {
        samples.Add(piece, table).FindGradients(piece.Formula, piece.Home);
        Sum(piece.Corners, own, table, 0, load);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sum(in Simplex corners, ReadOnlySpan<double> own, BasisTable table, int firstSample, Span<double> load)
    {
        // What each component of ∇u gives for each edge from corner 0.
        Point a = corners[1] - corners[0], b = corners[2] - corners[0], c = TDim.Value == 2 ? default : corners[3] - corners[0];
        Point x = EdgeWeights.Apply<TDim>(own, new Point(a.X, b.X, c.X));
        Point y = EdgeWeights.Apply<TDim>(own, new Point(a.Y, b.Y, c.Y));
        Point z = TDim.Value == 2 ? default : EdgeWeights.Apply<TDim>(own, new Point(a.Z, b.Z, c.Z));
        (double[] rule, double[] terms, FormulaSamples<TDim> u) = (table.Weights, factors, samples);
        for (int point = 0, at = 0; point < rule.Length; point++, at += TDim.Value)
        {
            Point g = rule[point] * u.Gradient(firstSample + point);
            (terms[at], terms[at + 1]) = (g.X * x.X + g.Y * y.X, g.X * x.Y + g.Y * y.Y);
            if (TDim.Value == 3)
            {
                (terms[at], terms[at + 1], terms[at + 2]) =
                    (terms[at] + g.Z * z.X, terms[at + 1] + g.Z * z.Y, g.X * x.Z + g.Y * y.Z + g.Z * z.Z);
            }
        }

        load.Clear();
        Spans.AddCombination(load, factors.AsSpan(0, TDim.Value * table.Count), table.Slopes);
    }

    /// <summary>About a·h^(d−2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Stiffness(ReadOnlySpan<double> own) =>
        own[0] + own[1] + own[2] + (TDim.Value == 2 ? 0 : own[3] + own[4] + own[5]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckFinite(double value, int cell)
    {
        if (!double.IsFinite(value))
        {
            throw NotFinite(cell);
        }
    }

    private ArgumentException NotFinite(int cell) => new(
        $"The gradient of u is not finite in the cell at {problem.Mesh.Vertex(problem.Mesh.Cell(cell)[0])}. "
        + "It must be, inside every cell.");
}

/// <summary>
/// A cell's shape and coefficient as one number for each edge kl, w = −a·|T|·∇λₖ·∇λₗ. Then ∫ a ∇u·∇v is the sum over the edges of
/// w times the mean of the product of the two derivatives along the edge. The edges are 01, 02, 12, and in 3D 03, 13, 23.
/// </summary>
internal static class EdgeWeights
{
    public static int Count(int dimension) => 3 * (dimension - 1);

    public static (int From, int To) Ends(int edge) => edge < 3 ? (edge / 2, edge == 0 ? 1 : 2) : (edge - 3, 3);

    /// <summary>The weights of each cell in turn.</summary>
    public static double[] OfMesh<TDim>(Mesh mesh, Form coefficients, CancellationToken cancellationToken)
        where TDim : struct, IDimension
    {
        double[] weights = LargeArray.Uninitialized<double>(mesh.CellCount * Count(TDim.Value));
        CellChunks.For(mesh, chunk => Fill<TDim>(mesh, coefficients, chunk, weights), cancellationToken);
        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Of<TDim>(in Simplex corners, double coefficient, Span<double> weights)
        where TDim : struct, IDimension
    {
        double extent = corners.Extent(TDim.Value), scale = 1 / extent;
        Point a = scale * (corners[1] - corners[0]), b = scale * (corners[2] - corners[0]);
        if (TDim.Value == 2)
        {
            // Half the cotangent of the opposite angle.
            Point c = scale * (corners[2] - corners[1]);
            double half = 0.5 * coefficient / Math.Abs(a.X * b.Y - a.Y * b.X);
            (weights[2], weights[1], weights[0]) =
                (half * (a.X * b.X + a.Y * b.Y), -half * (a.X * c.X + a.Y * c.Y), half * (b.X * c.X + b.Y * c.Y));
            return;
        }

        Point d = scale * (corners[3] - corners[0]);
        Point n1 = Point.Cross(b, d), n2 = Point.Cross(d, a), n3 = Point.Cross(a, b), n0 = Point.Cross(d - a, b - a);
        double factor = -coefficient * extent / (6 * Math.Abs(Point.Dot(a, n1)));
        (weights[5], weights[4], weights[3]) =
            (factor * Point.Dot(n2, n3), factor * Point.Dot(n1, n3), factor * Point.Dot(n0, n3));
        (weights[2], weights[1], weights[0]) =
            (factor * Point.Dot(n1, n2), factor * Point.Dot(n0, n2), factor * Point.Dot(n0, n1));
    }

    /// <summary>
    /// Takes a function's derivatives along the edges from corner 0 to what multiplies those of the other function.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Point Apply<TDim>(ReadOnlySpan<double> weights, Point slopes)
        where TDim : struct, IDimension
    {
        double xy = weights[2] * (slopes.X - slopes.Y);
        if (TDim.Value == 2)
        {
            return new Point(weights[0] * slopes.X + xy, weights[1] * slopes.Y - xy);
        }

        double xz = weights[4] * (slopes.X - slopes.Z), yz = weights[5] * (slopes.Y - slopes.Z);
        return new Point(weights[0] * slopes.X + xy + xz, weights[1] * slopes.Y - xy + yz, weights[3] * slopes.Z - xz - yz);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill<TDim>(Mesh mesh, Form coefficients, CellChunk chunk, double[] weights)
        where TDim : struct, IDimension
    {
        for (int cell = chunk.Start, edges = Count(TDim.Value); cell < chunk.End; cell++)
        {
            ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
            mesh.CornersFrom<TDim>(vertices, mesh.Anchors[vertices[0]], out Simplex corners);
            Of<TDim>(corners, coefficients.Stiffness(cell), weights.AsSpan(cell * edges, edges));
        }
    }
}

internal static class ManufacturedLoads
{
    public static double[] Of(Form form, LagrangeSpace space, double tolerance, CancellationToken token) =>
        !form.IsScalarEverywhere || form.Mesh.IsCurved
            ? throw new ArgumentException("A manufactured problem needs a straight mesh and a scalar coefficient.")
            : form.Mesh.Dimension == 2
                ? ManufacturedLoads<Dim2>.Of(form, space, EdgeWeights.OfMesh<Dim2>(form.Mesh, form, token), tolerance, token)
                : ManufacturedLoads<Dim3>.Of(form, space, EdgeWeights.OfMesh<Dim3>(form.Mesh, form, token), tolerance, token);
}
