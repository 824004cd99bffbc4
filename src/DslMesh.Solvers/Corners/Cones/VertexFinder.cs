using System.Numerics;

namespace DslMesh;

/// <summary>The cells around a vertex in 3D.</summary>
/// <param name="Vertex">The apex.</param>
/// <param name="Cells">The cells.</param>
/// <param name="Creases">The edges at it that are not smooth.</param>
/// <param name="IsRough">Whether it is one of many on flat facets that stand for a curved surface.</param>
internal sealed record Cone(int Vertex, int[] Cells, Crease[] Creases, bool IsRough);

/// <summary>
/// Finds the vertices of a 3D mesh at which edges end, bend or meet. All others are like a point of a face or an edge.
/// </summary>
internal static class VertexFinder
{
    /// <summary>A part that is meant to have shallow edges has few of them.</summary>
    private const int FewestFacetVertices = 32;

    public static IEnumerable<Corner> Find(CornerRules rules, CancellationToken cancellationToken)
    {
        Mesh mesh = rules.Form.Mesh;
        (int Vertex, Crease[] Creases)[] apexes = [.. EdgeFinder.ByVertex(EdgeFinder.Creases(rules, cancellationToken))
            .Where(at => at.Value is not [var a, var b] || !EdgeFinder.Continues(mesh, at.Key, a, b, 0))
            .Select(at => (at.Key, at.Value))];
        Dictionary<int, List<int>> cells = apexes.ToDictionary(apex => apex.Vertex, _ => new List<int>());
        for (int at = 0; at < mesh.Cells.Length && apexes.Length > 0; at++)
        {
            cells.GetValueOrDefault(mesh.Cells[at])?.Add(at / 4);
        }

        bool isFaceted = apexes.Count(apex => IsShallow(mesh, apex.Vertex, apex.Creases)) >= FewestFacetVertices;
        return CornerFinder.Each(apexes, apex => Of(apex.Vertex, apex.Creases), 1, cancellationToken).OfType<Corner>();

        Corner? Of(int vertex, Crease[] creases)
        {
            bool isShallow = IsShallow(mesh, vertex, creases);
            Complex[] exponents = rules.VertexExponents(new Cone(vertex, [.. cells[vertex]], creases, isFaceted && isShallow));
            return exponents.Length == 0 ? null : new Corner(
                mesh.Vertex(vertex), exponents.Select(exponent => exponent.Real), CornerFinder.Weight(exponents[0]))
            {
                Oscillation = Math.Abs(exponents[0].Imaginary),
                IsPlain = isShallow,
            };
        }
    }

    /// <summary>Whether a vertex could be a point of a smooth surface or of a smooth edge, if facets stood for those.</summary>
    private static bool IsShallow(Mesh mesh, int vertex, Crease[] creases) =>
        creases.Where(crease => !crease.IsShallow).ToArray() switch
        {
            [] => true,
            [var a, var b] =>
                (a.Leaving(mesh, vertex) + b.Leaving(mesh, vertex)).Length <= 2 * Math.Sin(RoundPolygon.LargestTurn / 2),
            _ => false,
        };
}
