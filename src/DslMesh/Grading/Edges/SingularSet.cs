namespace DslMesh;

/// <summary>The vertices and edges of a tetrahedral mesh that get layers, in connected parts.</summary>
internal sealed class SingularSet
{
    /// <summary>A weaker corner is left to bisection, which needs fewer cells for the little depth that it takes.</summary>
    private const double WeakestApex = 1.2;

    /// <summary>Toward a weaker edge, bisection alone comes close to the best rate up to degree 3.</summary>
    public const double WeakestEdge = 0.95;

    /// <summary>So many shallow edges are those of facets that stand for a curved surface.</summary>
    private const int FewestFacetEdges = 32;

    private readonly HashSet<(int, int)> pieces;
    private readonly HashSet<int> apexes;
    private readonly int[] parts;

    private SingularSet(Mesh mesh, HashSet<(int, int)> pieces, HashSet<int> apexes, int[] parts, double[] gammas, int known)
    {
        (Mesh, this.pieces, this.apexes, this.parts, Gammas) = (mesh, pieces, apexes, parts, gammas);
        for (int vertex = known, at = 2 * (known - mesh.Coarse.Points.Length); vertex < mesh.VertexCount; vertex++, at += 2)
        {
            (int a, int b) = (mesh.Parents[at], mesh.Parents[at + 1]);
            if (parts[a] >= 0 && parts[b] >= 0 && pieces.Contains(EdgePieces.Pair(a, b)))
            {
                parts[vertex] = parts[a];
                pieces.UnionWith([(a, vertex), (b, vertex)]);
            }
        }
    }

    public Mesh Mesh { get; }

    /// <summary>For each part, the exponent that its layers must serve.</summary>
    public double[] Gammas { get; }

    /// <summary>The edges that are worth layers.</summary>
    public static SingularEdge[] Layered(IReadOnlyList<SingularEdge> edges)
    {
        bool isFaceted = edges.Count(edge => edge.IsShallow) >= FewestFacetEdges;
        return [.. edges.Where(edge => edge.Gamma < WeakestEdge && !(isFaceted && edge.IsShallow))];
    }

    /// <summary>Whether a corner is worth layers.</summary>
    public static bool IsStrong(Corner corner) => corner.Gamma < WeakestApex && corner.Weight > 0.2 && !corner.IsPlain;

    /// <param name="mesh">The mesh.</param>
    /// <param name="corners">The strong ones become apexes, with layers around them too.</param>
    /// <param name="edges">The edges to get layers.</param>
    public static SingularSet Of(Mesh mesh, IReadOnlyList<Corner> corners, IReadOnlyList<SingularEdge> edges)
    {
        Corner[] strong = [.. corners.Where(IsStrong)];
        var finder =
            new EdgePieces(mesh, edges.SelectMany(edge => edge.Vertices).Concat(strong.Select(corner => corner.Position)));
        (HashSet<(int, int)> pieces, HashSet<int> apexes, DisjointSets sets) = ([], [], new(mesh.VertexCount));
        List<(int Vertex, double Gamma)> members = [];
        foreach (SingularEdge edge in edges)
        {
            foreach ((int a, int b) in finder.Of(edge))
            {
                pieces.Add((a, b));
                sets.Join(a, b);
                members.AddRange([(a, edge.Gamma), (b, edge.Gamma)]);
            }
        }

        foreach (Corner corner in strong)
        {
            // The error within r of a vertex is r^(γ + 1/2), and within ρ of an edge ρ^γ.
            apexes.UnionWith(finder.VerticesAt(corner.Position));
            members.AddRange(finder.VerticesAt(corner.Position).Select(vertex => (vertex, corner.Gamma + 0.5)));
        }

        (int[] parts, List<double> gammas) = (NoParts(mesh), []);
        foreach (IGrouping<int, (int Vertex, double Gamma)> part in members.GroupBy(member => sets.Root(member.Vertex)))
        {
            foreach ((int vertex, _) in part)
            {
                parts[vertex] = gammas.Count;
            }

            gammas.Add(part.Min(member => member.Gamma));
        }

        return new SingularSet(mesh, pieces, apexes, parts, [.. gammas], mesh.Coarse.Points.Length);
    }

    /// <summary>The part that holds a vertex, or −1.</summary>
    public int PartOf(int vertex) => parts[vertex];

    public bool IsApex(int vertex) => parts[vertex] >= 0 && apexes.Contains(vertex);

    /// <summary>The same set in a refinement of the mesh.</summary>
    public SingularSet On(Mesh finer)
    {
        int[] more = NoParts(finer);
        parts.CopyTo(more, 0);
        return new SingularSet(finer, [.. pieces], apexes, more, Gammas, Mesh.VertexCount);
    }

    /// <summary>
    /// The same set in the least refinement without a <see cref="Touch.Mixed"/> cell. All finer ones have none.
    /// </summary>
    public SingularSet Separated(CancellationToken cancellationToken)
    {
        SingularSet set = this;
        while (Enumerable.Range(0, set.Mesh.CellCount).Where(cell => set.TouchOf(cell, out _) == Touch.Mixed).ToArray()
            is [_, ..] mixed)
        {
            cancellationToken.ThrowIfCancellationRequested();
            set = set.On(set.Mesh.Refine(mixed, cancellationToken));
        }

        return set;
    }

    /// <summary>How a cell meets the set, and in which part; −1 if in none.</summary>
    public Touch TouchOf(int cell, out int part)
    {
        (int first, int second, int count) = (-1, -1, 0);
        foreach (int vertex in Mesh.Cells.AsSpan(4 * cell, 4))
        {
            (first, second, count) = parts[vertex] >= 0 ? (vertex, first, count + 1) : (first, second, count);
        }

        part = count == 0 ? -1 : parts[first];
        return count == 0 ? Touch.None
            : count == 1 ? Touch.Vertex
            : count > 2 || !pieces.Contains(EdgePieces.Pair(first, second)) || (IsApex(first) && IsApex(second)) ? Touch.Mixed
            : IsApex(first) || IsApex(second) ? Touch.EdgeAndApex : Touch.Edge;
    }

    private static int[] NoParts(Mesh mesh) => [.. Enumerable.Repeat(-1, mesh.VertexCount)];
}

/// <summary>How a tetrahedron meets a <see cref="SingularSet"/>.</summary>
internal enum Touch
{
    None,
    Vertex,
    Edge,
    EdgeAndApex,

    /// <summary>In more than one vertex or edge, or in two apexes. Such a cell must be bisected first.</summary>
    Mixed,
}
