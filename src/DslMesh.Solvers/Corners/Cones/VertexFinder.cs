using System.Numerics;

namespace DslMesh;

/// <summary>Finds the vertices of a 3D mesh at which edges end, bend or meet. All others are like a point of a face or an edge.</summary>
internal static class VertexFinder
{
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

        return CornerFinder.Each(apexes, apex => Of(apex.Vertex, apex.Creases), 1, cancellationToken).OfType<Corner>();

        Corner? Of(int vertex, Crease[] creases)
        {
            Complex[] exponents = rules.VertexExponents(vertex, [.. cells[vertex]], creases);
            return exponents.Length == 0 ? null : new Corner(
                mesh.Vertex(vertex), exponents.Select(exponent => exponent.Real), CornerFinder.Weight(exponents[0]))
            {
                Oscillation = Math.Abs(exponents[0].Imaginary),
                IsPlain = creases.All(crease => crease.IsPlain),
            };
        }
    }
}
