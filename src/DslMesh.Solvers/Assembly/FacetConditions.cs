using System.Numerics;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The condition on each boundary facet of a mesh, and on each inner facet on which u is fixed.</summary>
internal sealed class FacetConditions
{
    private readonly Mesh mesh;
    private readonly Dictionary<int, int> places = [];
    private readonly Dictionary<(SideCondition, SideCondition), SideCondition> combined = [];
    private readonly List<(int Link, SideCondition Condition)> facets = [];

    /// <param name="mesh">The mesh.</param>
    /// <param name="conditions">The conditions, in the order of their precedence.</param>
    /// <param name="rest">What holds where none does.</param>
    /// <param name="combine">Whether all that cover a facet hold there, and not only the first.</param>
    /// <exception cref="ArgumentException">A group is unknown, or a condition covers nothing.</exception>
    public FacetConditions(Mesh mesh, IReadOnlyList<SideCondition> conditions, SideCondition rest, bool combine)
    {
        this.mesh = mesh;
        List<int> boundary = BoundaryLinks(mesh);
        places.EnsureCapacity(facets.Capacity = boundary.Count);
        for (int i = 0; i < conditions.Count; i++)
        {
            SideCondition condition = conditions[i];
            List<int> links = condition.Group is { } key
                ? LinksOfGroup(key, condition, boundary)
                : boundary.FindAll(link => condition.Where!(SamplePoints.OfFacet(mesh, link, ~Facing(link))));
            if (links.Count == 0)
            {
                string advice = condition.Group is null
                    ? "Its predicate is asked about the centre of each facet; allow for rounding, or refine the mesh."
                    : "Name a group on the boundary.";
                throw new ArgumentException(
                    Invariant($"Boundary[{i}], a {condition.Name}, covers no facet of the boundary. {advice}"));
            }

            links.ForEach(link => Add(link, condition, combine));
        }

        boundary.ForEach(link => Add(link, rest, combine: false));
        HasTransfer = Any(condition => condition.Transfer is not null);
    }

    /// <summary>
    /// The facets, as links, in the order in which their conditions take precedence. An inner one comes from both sides.
    /// </summary>
    public IReadOnlyList<(int Link, SideCondition Condition)> All => facets;

    public bool HasTransfer { get; }

    public bool HasInnerFacets { get; private set; }

    /// <summary>The condition on a side of a cell, or null if the equation holds across it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SideCondition? At(int link) =>
        (HasInnerFacets || Facing(link) < 0) && places.TryGetValue(link, out int place) ? facets[place].Condition : null;

    /// <summary>Whether the condition of some facet passes a test.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Any(Func<SideCondition, bool> test)
    {
        SideCondition? last = null;
        foreach ((_, SideCondition condition) in facets)
        {
            if (!ReferenceEquals(condition, last) && test(last = condition))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> BoundaryLinks(Mesh mesh)
    {
        (List<int> links, int[] neighbours, int corners) = ([], mesh.Neighbours, mesh.Dimension + 1);
        for (int at = 0; at < neighbours.Length; at++)
        {
            while (at + Vector<int>.Count < neighbours.Length && !Vector.LessThanAny(new Vector<int>(neighbours, at), default))
            {
                at += Vector<int>.Count;
            }

            if (neighbours[at] < 0)
            {
                links.Add(Link.To(at / corners, at % corners));
            }
        }

        return links;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Facing(int link) => mesh.Neighbours[Link.Index(link, mesh.Dimension)];

    private List<int> LinksOfGroup(string key, SideCondition condition, List<int> boundary)
    {
        MeshGroup[] groups = MeshGroups.Find(mesh, key, ofCells: false);
        HashSet<int> members = [.. groups.SelectMany(group => group.Members)];
        if (!members.Any(member => mesh.Coarse.Neighbours[Link.Index(member, mesh.Dimension)] >= 0))
        {
            return boundary.FindAll(link => members.Contains(~Facing(link)));
        }

        // The equation itself decides the flux through an inner facet; a flux that is given could only be dropped in silence.
        if (condition.Load is not null || condition.Transfer is not null)
        {
            throw new ArgumentException(
                $"The {condition.Name} has a flux, but the group has facets inside the domain. Name one on the boundary.");
        }

        IEnumerable<int> links = groups.SelectMany(mesh.SidesIn);
        return condition.FixesAny
            ? [.. links.SelectMany(link => Facing(link) < 0 ? [link] : new[] { link, Facing(link) }).Distinct()]
            : [.. links.Where(link => Facing(link) < 0).Distinct()];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(int link, SideCondition condition, bool combine)
    {
        if (places.TryAdd(link, facets.Count))
        {
            facets.Add((link, condition));
            HasInnerFacets |= Facing(link) >= 0;
        }
        else if (combine && facets[places[link]].Condition is var first && !ReferenceEquals(first, condition))
        {
            combined.TryAdd((first, condition), first.And(condition));
            facets[places[link]] = (link, combined[(first, condition)]);
        }
    }
}
