namespace DslMesh;

/// <summary>
/// Chooses the spaces on the way to a tolerance, so that every source of error shrinks at each step: the degree rises, each
/// singular point gets as much deeper as its exponent needs, so do the layers at each singular edge, and cells are cut where the
/// estimate stands out.
/// </summary>
internal sealed class HpRefinement
{
    /// <summary>Each step divides the squared error at a singular point by this.</summary>
    private const double Gain = 10;

    /// <summary>A cell whose squared indicator is this many times the mean is cut.</summary>
    private const double Outstanding = 6;

    /// <summary>A probe lies so many cell sizes from a singularity. A tetrahedron is far longer than its size.</summary>
    private const double ProbeRatio = 4, ProbeRatioIn3D = 12;

    private readonly SingularSites sites;
    private readonly IReadOnlyList<Point> probes;
    private readonly int highestDegree;

    // For each coarse vertex that is deepened, the bisections that its cells should have, their gain in a step, and their limit.
    private readonly Dictionary<int, (double Level, double Step, double Most)> tips = [];

    public HpRefinement(
        Form form, SingularSites sites, EdgeLayers? layers, IReadOnlyList<Point> probes, double tolerance, int budget)
    {
        (this.sites, Layers, this.probes, Mesh mesh) = (sites, layers, probes, form.Mesh);
        highestDegree = mesh.Dimension == 2 ? 10 : 8;

        // Each degree gains a little more than a digit. A mesh that is fine already needs fewer.
        double digits = -Math.Log10(tolerance), cellsAcross = Math.Pow(mesh.CellCount, 1.0 / mesh.Dimension);
        int wanted = (int)Math.Ceiling(digits / Math.Max(1.4, 2 * Math.Log10(cellsAcross) - 1.5)) - 1;
        Degree = Math.Clamp(wanted, mesh.CellCount < 3000 ? 2 : 1, mesh.Dimension == 2 ? 6 : 2);
        while (Degree > 1 && 2 * Unknowns(form, mesh, Degree + 2) > budget)
        {
            Degree--;
        }

        Degree = Math.Max(Degree, form.LeastDegree);
        foreach ((Corner corner, int[] cells) in sites.Corners.Zip(CellsAt.Corners(mesh, sites.Corners)))
        {
            // A value at the point itself has the error r^γ, and all else r^2γ.
            bool isProbed = probes.Any(probe => (probe - corner.Position).Length <= 1e-9 * sites.Length);
            double decay = (isProbed && corner.Gamma <= 1 ? 1 : 2) * corner.Gamma / mesh.Dimension, weight =
                Math.Min(1, corner.Weight);
            foreach (int cell in layers is not null && SingularSet.IsStrong(corner) ? [] : cells)
            {
                double level = Math.Log2(weight * weight / (300 * tolerance)) / decay
                    - mesh.Dimension * Math.Log2(sites.Length / mesh.Coarse.Sizes[mesh.CoarseCell(cell)]);

                // Where a gradient is asked for, smaller cells would lose it to rounding.
                double most =
                    isProbed && corner.Gamma > 1 ? mesh.Dimension * Math.Log2(1 + 1e11 * tolerance) : double.PositiveInfinity;
                Deepen(mesh, cell, corner.Position, (level, Math.Log2(Gain) / decay, most));
            }
        }

        DeepenWhereSupportsMeet(form);
    }

    /// <summary>The degree of the present step.</summary>
    public int Degree { get; private set; }

    /// <summary>What cuts the meshes into layers, if anything does.</summary>
    public EdgeLayers? Layers { get; }

    /// <summary>Whether a singular point needs cells below the depth limit.</summary>
    public bool IsAtDepthLimit { get; private set; }

    /// <summary>About the number of unknowns, without making the space.</summary>
    public static double Unknowns(Form form, Mesh mesh, int degree) =>
        form.Components * (mesh.VertexCount + (Math.Pow(
            degree, mesh.Dimension) - 1) * mesh.CellCount / (mesh.Dimension == 2 ? 2 : 5.5));

    /// <summary>The mesh of the first step.</summary>
    public StepMesh? First(Mesh coarse, CancellationToken cancellationToken) => Cut(
        Deepened(
            AtProbes(Layers?.Enriched(Layers.Blocks, Degree, cancellationToken) ?? coarse, cancellationToken), cancellationToken),
        cancellationToken);

    /// <summary>The mesh with the layers of the present degree; null if its cells are too small or too bent for them.</summary>
    public StepMesh? Cut(Mesh blocks, CancellationToken cancellationToken) =>
        Layers is null ? new StepMesh(blocks, blocks) : Layers.Cut(blocks, Degree, cancellationToken);

    /// <summary>A mesh with the present depth at each singular point.</summary>
    private Mesh Deepened(Mesh mesh, CancellationToken cancellationToken)
    {
        int deepest = mesh.Dimension * (MeshLimits.MaxHalvings - 4);
        IsAtDepthLimit = tips.Values.Any(tip => tip.Level > deepest);
        Dictionary<int, int> goals = tips.ToDictionary(
            tip => tip.Key, tip => (int)Math.Clamp(Math.Ceiling(Math.Min(tip.Value.Level, tip.Value.Most)), 0, deepest));
        return TipRefinement.ToLevels(mesh, goals, cancellationToken);
    }

    /// <summary>The mesh of the next step, whose degree is then <see cref="Degree"/>.</summary>
    public StepMesh? Next(Mesh mesh, ErrorEstimate estimate, CancellationToken cancellationToken)
    {
        // Along an edge without layers, nothing but the estimate deepens the mesh.
        Mesh next = sites.Edges.Count > 0 && Layers is null
            ? Halve(mesh, Marking.Dorfler(estimate, 0.8), cancellationToken)
            : mesh.Refine(
                [.. AboveTheRest(mesh, estimate).Where(cell => mesh.Levels[cell] < MeshLimits.SafeLevel)], cancellationToken);
        next = Degree == highestDegree ? next.RefineUniformly(1, null, cancellationToken) : next;
        Degree = Math.Min(Degree + 1, highestDegree);
        foreach ((int vertex, (double level, double step, double most)) in tips.ToArray())
        {
            // From a little before a point could matter, each step must show what it leaves.
            tips[vertex] = ((level < -3 * step ? level : Math.Max(level, 0)) + step, step, most);
        }

        next = Layers?.Enriched(next, Degree, cancellationToken) ?? next;
        return Cut(Deepened(next, cancellationToken), cancellationToken);
    }

    private static int[] AboveTheRest(Mesh mesh, ErrorEstimate estimate)
    {
        double least = estimate.Total * Math.Sqrt(Outstanding / mesh.CellCount);
        return [.. Enumerable.Range(0, mesh.CellCount).Where(cell => estimate.Indicators[cell] > least)];
    }

    /// <summary>Halves the size of some cells, unless they are too deep for that.</summary>
    public static Mesh Halve(Mesh mesh, int[] cells, CancellationToken cancellationToken)
    {
        (int[] goals, int times) = (new int[mesh.CellCount], mesh.Dimension);
        foreach (int cell in cells)
        {
            goals[cell] = mesh.Levels[cell] < MeshLimits.SafeLevel ? mesh.Levels[cell] + times : 0;
        }

        Mesh refined = mesh;
        for (int round = 0; round < times; round++)
        {
            // Both meshes list their cells depth first, so the parts of an old cell follow each other.
            List<int> marked = [];
            for (int parent = 0, cell = 0; parent < mesh.CellCount; parent++)
            {
                for (double rest = 1; rest > 0; cell++)
                {
                    rest -= Math.ScaleB(1, mesh.Levels[parent] - refined.Levels[cell]);
                    marked.AddRange(refined.Levels[cell] < goals[parent] ? [cell] : []);
                }
            }

            refined = refined.Refine([.. marked], cancellationToken);
        }

        return refined;
    }

    /// <summary>
    /// A value at a point converges with the degree as fast as an integral does, once its cell is small against the distance from
    /// the singular points. Smaller cells would only add to the rounding of the gradient.
    /// </summary>
    private Mesh AtProbes(Mesh mesh, CancellationToken cancellationToken)
    {
        double ratio = mesh.Dimension == 2 ? ProbeRatio : ProbeRatioIn3D;
        double[] barycentric = new double[4], sizes = [.. probes.Select(probe => sites.DistanceTo(probe) / ratio)];
        for (int[] cells; ; mesh = mesh.Refine(cells, cancellationToken))
        {
            cells = [.. probes.Select((probe, i) => (Cell: PointLocator.Of(mesh).Find(probe, barycentric), Size: sizes[i]))
                .Where(at => at.Cell >= 0 && at.Size > 1e-10 * sites.Length && mesh.StraightSize(at.Cell) > at.Size).Select(
                    at => at.Cell)];
            if (cells.Length == 0)
            {
                return mesh;
            }
        }
    }

    private void Deepen(Mesh mesh, int cell, Point position, (double Level, double Step, double Most) tip)
    {
        foreach (int vertex in mesh.Cell(cell))
        {
            if (vertex < mesh.Coarse.Points.Length && mesh.Coarse.Points[vertex] == position
                && !(tips.TryGetValue(vertex, out var known) && known.Level >= tip.Level))
            {
                tips[vertex] = tip;
            }
        }
    }

    /// <summary>
    /// The flux at a vertex between two fixed groups is shared out, with an error that only small cells lessen.
    /// </summary>
    private void DeepenWhereSupportsMeet(Form form)
    {
        (Mesh mesh, HashSet<int> done) = (form.Mesh, []);
        IEnumerable<int> Ends(int link) => mesh.Cell(Link.Cell(link)).ToArray().Where((_, corner) => corner != Link.Side(link));
        var fixedFacets = form.Facets.All.SelectMany(facet => Ends(facet.Link), (facet, vertex) => (vertex, facet.Condition))
            .ToLookup(end => end.vertex, end => end.Condition);
        bool IsShared(int vertex) =>
            Enumerable.Range(0, form.Components).Any(a => fixedFacets[vertex].Count(side => side.Fixes(a)) > 1);
        foreach (MeshGroup group in mesh.Dimension == 2 ? mesh.FacetGroups : [])
        {
            int[] ends = [.. mesh.SidesIn(group).Where(link => form.Facets.At(link) is { FixesAny: true })
                .SelectMany(Ends).CountBy(vertex => vertex).Where(count => count.Value == 1).Select(count => count.Key)];
            foreach (int vertex in ends.Where(
                vertex => vertex < mesh.Coarse.Points.Length && IsShared(vertex) && done.Add(vertex)))
            {
                // The error falls like r^γ at a corner there, and faster elsewhere.
                tips[vertex] = tips.TryGetValue(vertex, out var tip)
                    ? (2 * Math.Max(0, tip.Level), 2 * tip.Step, tip.Most)
                    : (0, 1, double.PositiveInfinity);
            }
        }
    }
}
