using static DslMesh.Directions;

namespace DslMesh;

/// <summary>
/// Joins boundary facets into flat sheets, and sheets that lie against each other into slits. A slit is a crack if two of its
/// vertices coincide: refinement keeps those, however differently it treats the two sides, and a hanging node has no twin.
/// </summary>
internal sealed class CrackSheets(BoundarySurface surface, double angle)
{
    private readonly DisjointSets sheets = new(surface.Count);
    private readonly List<(int Facet, int Vertex)> contacts = [];

    public void Join(int facet, int other) => sheets.Join(facet, other);

    /// <summary>Joins two facets that lie against each other and share a vertex.</summary>
    public void JoinAcross(int facet, int other, int vertex)
    {
        Join(facet, other);
        contacts.Add((facet, vertex));
    }

    /// <summary>For each facet, whether it lies on a crack.</summary>
    public bool[] FindCracks()
    {
        bool[] onCrack = new bool[surface.Count];
        var slits = new Buckets(sheets.Roots(), surface.Count);
        foreach ((int facet, int vertex) in contacts.DistinctBy(contact => sheets.Root(contact.Facet)))
        {
            ReadOnlySpan<int> slit = slits[sheets.Root(facet)];
            foreach (int member in HasTwins(slit, surface.Input.Points[vertex]) ? slit : [])
            {
                onCrack[member] = true;
            }
        }

        return onCrack;
    }

    private bool HasTwins(ReadOnlySpan<int> slit, Point tip)
    {
        Point[] points = [.. slit.ToArray().SelectMany(facet => surface.Vertices(facet).ToArray()).Distinct()
            .Select(vertex => surface.Input.Points[vertex] - tip).OrderBy(SortKey)];
        for (int i = 0; i < points.Length; i++)
        {
            // The two sides may part by the angle at which they still count as touching.
            double gap = 4 * angle * points[i].Length;
            for (int j = i + 1; j < points.Length && SortKey(points[j] - points[i]) <= gap; j++)
            {
                if ((points[j] - points[i]).Length <= gap)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
