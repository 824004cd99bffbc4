using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A sign that a mesh is not what its author meant. A crack within one body is none.</summary>
public sealed class MeshFlaw
{
    private static readonly ConditionalWeakTable<int[], IReadOnlyList<MeshFlaw>> KnownByCells = [];

    private MeshFlaw(MeshFlawKind kind, Point position, string message) => (Kind, Position, Message) = (kind, position, message);

    /// <summary>What is amiss.</summary>
    public MeshFlawKind Kind { get; }

    /// <summary>One place where it is so.</summary>
    public Point Position { get; }

    /// <summary>Sentences with the place, the consequence, and the remedy in Gmsh.</summary>
    public string Message { get; }

    /// <summary>At most one flaw of each kind, found on the coarse cells in O(n log n).</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static IReadOnlyList<MeshFlaw> Find(Mesh mesh, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        return KnownByCells.GetValue(mesh.Coarse.Cells, _ => [.. Search(mesh.Coarse, cancellationToken)]);
    }

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    private static IEnumerable<MeshFlaw> Search(CoarseMesh mesh, CancellationToken cancellationToken)
    {
        var input = new MeshInput(mesh.Dimension, mesh.Points, mesh.Cells);
        var surface = new BoundarySurface(input, mesh.Neighbours, cancellationToken);
        string bodies = mesh.Dimension == 2 ? "Surface" : "Volume";
        string remedy = $"In Gmsh, join them with BooleanFragments{{ {bodies}{{:}}; Delete; }}{{}}";
        if (new Contacts(mesh, surface, cancellationToken).Find() is (var isOverlap, var place, var cell, var other))
        {
            string where = $"at {Words(place)}{Between(cell, other)}";
            yield return isOverlap
                ? new(MeshFlawKind.Overlap, place,
                    $"Parts of the mesh overlap {where}, so that region counts twice. {remedy}, and mesh again.")
                : new(MeshFlawKind.Unjoined, place,
                    $"Separate parts of the mesh touch {where}, but are not joined: each has a boundary of its own there. "
                    + $"{remedy} or Coherence, and mesh again.");
        }

        const string Consequence = "Such a contact conducts only on the mesh, and less with every refinement. In Gmsh, give it a "
            + "width or move the parts apart; open the mouth of a crack with Plugin(Crack).OpenBoundaryPhysicalGroup.";
        List<(int From, int To)> edges = Pinches.Edges(surface, cancellationToken);
        if (edges is [var (from, to), ..])
        {
            yield return new(MeshFlawKind.EdgeContact, 0.5 * (mesh.Points[from] + mesh.Points[to]),
                $"Parts of the mesh meet only in the edge from {Words(mesh.Points[from])} to {Words(mesh.Points[to])}"
                + $"{More(edges.Count)}. {Consequence}");
        }

        IEnumerable<int> ends = edges.SelectMany(edge => new[] { edge.From, edge.To });
        if (Pinches.Vertices(mesh, surface, cancellationToken).Except(ends).ToArray() is [var vertex, ..] vertices)
        {
            yield return new(MeshFlawKind.PointContact, mesh.Points[vertex],
                $"Parts of the mesh meet only in the point {Words(mesh.Points[vertex])}{More(vertices.Length)}. {Consequence}");
        }

        static string More(int count) => count > 1 ? Invariant($", and in {count - 1} more") : "";

        string Words(Point point) =>
            $"({string.Join(", ", Enumerable.Range(0, mesh.Dimension).Select(axis => Invariant($"{point[axis] + 0.0:g9}")))})";

        string Between(int first, int second) => (GroupOf(first), GroupOf(second)) is ({ } a, { } b) && a != b
            ? $", in the groups {a} and {b}"
            : "";

        MeshGroup? GroupOf(int member) => mesh.CellGroups.FirstOrDefault(group => group.Members.Contains(member));
    }
}
