namespace DslMesh;

/// <summary>The condition on each boundary facet of a mesh, and on each inner facet with a Dirichlet condition.</summary>
internal sealed class FacetConditions
{
    private readonly Mesh mesh;
    private readonly Dictionary<int, BoundaryCondition> byLink = [];
    private readonly List<(int Link, BoundaryCondition Condition)> facets = [];

    /// <exception cref="ArgumentException">A group is unknown, or a condition covers nothing.</exception>
    public FacetConditions(Poisson problem, Mesh mesh)
    {
        this.mesh = mesh;
        List<int> boundary = BoundaryLinks(mesh);
        for (int i = 0; i < problem.Boundary.Count; i++)
        {
            BoundaryCondition condition = problem.Boundary[i];
            int[] links = condition.Group is { } key
                ? LinksOfGroup(key, condition, boundary)
                : [.. boundary.Where(link => condition.Where!(SamplePoints.OfFacet(mesh, link, ~Facing(link))))];
            if (links.Length == 0)
            {
                string advice = condition.Group is null
                    ? "Its predicate is asked about the centre of each facet; allow for rounding, or refine the mesh."
                    : "Name a group on the boundary.";
                throw new ArgumentException(
                    Invariant($"Boundary[{i}], a {condition}, covers no facet of the boundary. {advice}"));
            }

            Array.ForEach(links, link => Add(link, condition));
        }

        boundary.ForEach(link => Add(link, BoundaryCondition.Default));
    }

    /// <summary>
    /// The facets, as links, in the order in which their conditions take precedence. An inner one comes from both sides.
    /// </summary>
    public IReadOnlyList<(int Link, BoundaryCondition Condition)> All => facets;

    public bool HasNeumannPart { get; private set; }

    public bool HasInnerFacets { get; private set; }

    /// <summary>The condition on a side of a cell, or null if the equation holds across it.</summary>
    public BoundaryCondition? At(int link) => HasInnerFacets || Facing(link) < 0 ? byLink.GetValueOrDefault(link) : null;

    /// <exception cref="ArgumentException">A connected part of the domain has no Dirichlet facet.</exception>
    public void CheckEveryPartIsHeld()
    {
        if (!HasNeumannPart)
        {
            return;
        }

        CoarseMesh coarse = mesh.Coarse;
        bool[] isHeld = new bool[coarse.CellCount];
        Stack<int> roots =
            new(facets.Where(facet => facet.Condition.IsDirichlet).Select(facet => mesh.CoarseCell(Link.Cell(facet.Link))));
        bool hasAny = roots.Count > 0;
        while (roots.TryPop(out int root))
        {
            isHeld[root] = true;
            foreach (int facing in coarse.Neighbours.AsSpan(root * (mesh.Dimension + 1), mesh.Dimension + 1))
            {
                if (facing >= 0 && !isHeld[Link.Cell(facing)])
                {
                    roots.Push(Link.Cell(facing));
                }
            }
        }

        if (Array.IndexOf(isHeld, false) is >= 0 and int loose)
        {
            string part = hasAny
                ? Invariant(
                    $"The part of the domain around {coarse.Corners(loose).Barycentre(mesh.Dimension)} (coarse cell {loose})")
                : "The domain";
            throw new ArgumentException(
                $"{part} has no Dirichlet boundary, so u is not determined there. Give it a Dirichlet condition.");
        }
    }

    private static List<int> BoundaryLinks(Mesh mesh)
    {
        List<int> links = [];
        for (int at = 0; mesh.Neighbours.AsSpan(at).IndexOfAnyInRange(int.MinValue, -1) is >= 0 and int skipped; at++)
        {
            at += skipped;
            links.Add(Link.To(at / (mesh.Dimension + 1), at % (mesh.Dimension + 1)));
        }

        return links;
    }

    private int Facing(int link) => mesh.Neighbours[Link.Index(link, mesh.Dimension)];

    private int[] LinksOfGroup(string key, BoundaryCondition condition, List<int> boundary)
    {
        MeshGroup[] groups = GroupLookup.Find(mesh, key, ofCells: false);
        HashSet<int> members = [.. groups.SelectMany(group => group.Members)];
        if (!members.Any(member => mesh.Coarse.Neighbours[Link.Index(member, mesh.Dimension)] >= 0))
        {
            return [.. boundary.Where(link => members.Contains(~Facing(link)))];
        }

        // The equation itself decides the flux through an inner facet; a flux that is given could only be dropped in silence.
        if (!condition.IsDirichlet && condition.HasData)
        {
            throw new ArgumentException(
                $"The {condition} has a flux, but the group has facets inside the domain. Name one on the boundary.");
        }

        IEnumerable<int> links = groups.SelectMany(mesh.SidesIn);
        return condition.IsDirichlet
            ? [.. links.SelectMany(link => Facing(link) < 0 ? [link] : new[] { link, Facing(link) })]
            : [.. links.Where(link => Facing(link) < 0)];
    }

    private void Add(int link, BoundaryCondition condition)
    {
        if (byLink.TryAdd(link, condition))
        {
            facets.Add((link, condition));
            HasNeumannPart |= !condition.IsDirichlet;
            HasInnerFacets |= Facing(link) >= 0;
        }
    }
}
