using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static DslMesh.Directions;
using Ray = DslMesh.BoundarySurface.Ray;

namespace DslMesh;

/// <summary>
/// Cells that do not match leave a slit of no width in the mesh. At its rim two boundary edges leave a vertex in the same
/// direction, or two boundary faces leave an edge so. That is an error, unless the slit is a crack.
/// </summary>
internal sealed class HangingNodes(BoundarySurface surface, double tolerance)
{
    public const string Advice =
        " Make the cells match there; the two sides of a crack need vertices of their own that coincide.";

    /// <summary>Directions closer than this are the same, in a file with about eight digits too.</summary>
    private const double Angle = 1e-6;

    /// <summary>
    /// Fewer digits open a slit this far. So may a real notch, but no edge or face of that reaches from rim to rim.
    /// </summary>
    private const double RoughAngle = 3e-3;

    /// <summary>The cosine from which facets continue each other. It is loose, for cells that rounding has bent.</summary>
    private const double Parallel = 0.9;

    private readonly MeshInput input = surface.Input;
    private readonly CrackSheets sheets = new(surface, tolerance);
    private readonly List<(int Vertex, Ray[] Shorter, Ray[] Longer)> edgeOverlaps = [];
    private readonly List<(int Vertex, Ray First, Ray Second)> faceOverlaps = [];
    private readonly HashSet<int> rim = [];

    public static void Check(BoundarySurface surface, CancellationToken cancellationToken)
    {
        HangingNodes rough = Search(surface, RoughAngle, cancellationToken);
        if (rough.rim.Count > 0)
        {
            Search(surface, Angle, cancellationToken).Judge(isSuspect: _ => true);
            rough.Judge(isSuspect: rough.rim.Contains);
        }
    }

    private static HangingNodes Search(BoundarySurface surface, double tolerance, CancellationToken cancellationToken)
    {
        var search = new HangingNodes(surface, tolerance);
        List<Ray> rays = [];
        foreach (int vertex in surface.AllVertices)
        {
            cancellationToken.ThrowIfCancellationRequested();
            surface.RaysFrom(vertex, rays);
            search.Inspect(vertex, CollectionsMarshal.AsSpan(rays));
        }

        return search;
    }

    /// <summary>The first rays, as far as they belong to one edge.</summary>
    private static ReadOnlySpan<Ray> FirstEdge(ReadOnlySpan<Ray> rays)
    {
        int count = 1;
        while (count < rays.Length && rays[count].End == rays[0].End)
        {
            count++;
        }

        return rays[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inspect(int vertex, ReadOnlySpan<Ray> rays)
    {
        if (input.Dimension == 2)
        {
            JoinIfFlat(rays);
        }

        while (!rays.IsEmpty)
        {
            ReadOnlySpan<Ray> edge = FirstEdge(rays);
            rays = rays[edge.Length..];
            if (input.Dimension == 3 && vertex < edge[0].End && !JoinIfFlat(edge))
            {
                CompareFaces(vertex, edge);
            }

            for (ReadOnlySpan<Ray> rest = rays; !rest.IsEmpty && rest[0].Key - edge[0].Key <= tolerance;)
            {
                ReadOnlySpan<Ray> other = FirstEdge(rest);
                CompareEdges(vertex, edge, other);
                rest = rest[other.Length..];
            }
        }
    }

    private bool JoinIfFlat(ReadOnlySpan<Ray> meeting)
    {
        bool isFlat = meeting.Length == 2 && Cosine(meeting[0], meeting[1]) > Parallel;
        if (isFlat)
        {
            sheets.Join(meeting[0].Facet, meeting[1].Facet);
        }

        return isFlat;
    }

    private void CompareEdges(int vertex, ReadOnlySpan<Ray> first, ReadOnlySpan<Ray> second)
    {
        Point a = Along(vertex, first[0].End), b = Along(vertex, second[0].End);
        if (!IsClosed((Unit(a) - Unit(b)).Length, vertex, first[0], second[0]))
        {
            return;
        }

        rim.Add(vertex);
        foreach (Ray one in first)
        {
            foreach (Ray other in second)
            {
                if (Cosine(one, other) < -Parallel)
                {
                    sheets.JoinAcross(one.Facet, other.Facet, vertex);
                }
            }
        }

        if ((a - b).Length > tolerance * a.Length)
        {
            edgeOverlaps.Add(a.Length < b.Length ? (vertex, [.. first], [.. second]) : (vertex, [.. second], [.. first]));
        }
    }

    private void CompareFaces(int vertex, ReadOnlySpan<Ray> edge)
    {
        for (int i = 0; i < edge.Length; i++)
        {
            foreach (Ray other in edge[(i + 1)..])
            {
                double angle = (surface.Normal(edge[i].Facet) + surface.Normal(other.Facet)).Length;
                if (IsClosed(angle, vertex, edge[i], other) && Point.Dot(Across(vertex, edge[i]), Across(vertex, other)) > 0)
                {
                    sheets.JoinAcross(edge[i].Facet, other.Facet, vertex);
                    faceOverlaps.Add((vertex, edge[i], other));
                    rim.UnionWith([vertex, other.End]);
                }
            }
        }
    }

    private bool IsClosed(double angle, int vertex, Ray first, Ray second) =>
        angle <= tolerance && CanTell(angle, vertex, first.Facet) && CanTell(angle, vertex, second.Facet);

    /// <summary>A thin cell has small angles of its own, and rounding can close a real notch between tiny cells.</summary>
    private bool CanTell(double angle, int vertex, int facet)
    {
        Simplex corners = input.Corners(surface.CellOf(facet));
        double height = CellShape.Height(corners, input.Dimension);
        return 100 * angle < height / corners.Extent(input.Dimension)
            && height > 1e4 * CellShape.Spacing * input.Points[vertex].MaxNorm;
    }

    /// <param name="isSuspect">Whether an overlap counts, by the far vertex of its edge or face.</param>
    private void Judge(Func<int, bool> isSuspect)
    {
        bool[] onCrack = sheets.FindCracks();
        foreach ((int vertex, Ray[] shorter, Ray[] longer) in edgeOverlaps)
        {
            if (isSuspect(longer[0].End) && !(shorter.Any(ray => onCrack[ray.Facet]) && longer.Any(ray => onCrack[ray.Facet])))
            {
                throw input.Error(
                    $"{input.NameVertex(shorter[0].End)} is a hanging node: it is a corner of {NameCell(shorter[0])}, but lies "
                    + $"inside the edge of {NameCell(longer[0])} {NameEdge(vertex, longer[0])}.{Advice}");
            }
        }

        foreach ((int vertex, Ray first, Ray second) in faceOverlaps)
        {
            if (!onCrack[first.Facet] && (isSuspect(Third(vertex, first)) || isSuspect(Third(vertex, second))))
            {
                throw input.Error(
                    $"{NameCell(first)} and {NameCell(second)} touch in faces that do not match, beside the edge "
                    + $"{NameEdge(vertex, first)}: there is a hanging node, or a quadrilateral that is split "
                    + $"in two ways.{Advice}");
            }
        }
    }

    private string NameCell(Ray ray) => input.NameCell(surface.CellOf(ray.Facet));

    private string NameEdge(int vertex, Ray ray) => $"from {input.NameVertex(vertex)} to {input.NameVertex(ray.End)}";

    private double Cosine(Ray first, Ray second) => Point.Dot(surface.Normal(first.Facet), surface.Normal(second.Facet));

    private Point Along(int from, int to) => input.Points[to] - input.Points[from];

    /// <summary>A normal of a face, whose sign tells on which side of the edge the face lies.</summary>
    private Point Across(int vertex, Ray ray) =>
        Point.Cross(Unit(Along(vertex, ray.End)), Unit(Along(vertex, Third(vertex, ray))));

    private int Third(int vertex, Ray ray)
    {
        ReadOnlySpan<int> face = surface.Vertices(ray.Facet);
        return face[face.IndexOfAnyExcept(vertex, ray.End)];
    }
}
