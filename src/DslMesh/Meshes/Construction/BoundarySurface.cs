using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static DslMesh.Directions;

namespace DslMesh;

/// <summary>The facets that have a cell on one side only, numbered from 0.</summary>
internal sealed class BoundarySurface
{
    private readonly int[] cells, vertices;
    private readonly Point[] normals;
    private readonly Buckets stars;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BoundarySurface(MeshInput input, int[] neighbours, CancellationToken cancellationToken)
    {
        Input = input;
        List<int> links = [];
        for (Span<int> rest = neighbours; rest.IndexOfAnyInRange(int.MinValue, -1) is >= 0 and int at; rest = rest[(at + 1)..])
        {
            links.Add(~rest[at]);
        }

        (cells, normals, vertices) = (new int[links.Count], new Point[links.Count], new int[links.Count * input.Dimension]);
        for (int facet = 0, next = 0; facet < cells.Length; facet++)
        {
            ReadOnlySpan<int> cell = input.Cell(cells[facet] = Link.Cell(links[facet]));
            for (int corner = 0; corner < input.Dimension; corner++)
            {
                vertices[next++] = cell[corner + (corner >= Link.Side(links[facet]) ? 1 : 0)];
            }
        }

        for (int facet = 0; facet < cells.Length; facet++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            normals[facet] = Unit(input.Corners(cells[facet]).BarycentricGradients(input.Dimension)[Link.Side(links[facet])]);
        }

        stars = new Buckets(vertices, input.Points.Length);
        for (int vertex = 0; vertex < input.Points.Length; vertex++)
        {
            if (!stars[vertex].IsEmpty)
            {
                AllVertices.Add(vertex);
            }
        }
    }

    public MeshInput Input { get; }

    /// <summary>The vertices on the boundary, each once.</summary>
    public List<int> AllVertices { get; } = [];

    public int Count => cells.Length;

    public bool Has(int vertex) => !stars[vertex].IsEmpty;

    public int CellOf(int facet) => cells[facet];

    /// <summary>The inward unit normal.</summary>
    public Point Normal(int facet) => normals[facet];

    public ReadOnlySpan<int> Vertices(int facet) => vertices.AsSpan(facet * Input.Dimension, Input.Dimension);

    /// <summary>The places of a vertex in the facets, each as d times the facet plus the corner.</summary>
    public ReadOnlySpan<int> PlacesOf(int vertex) => stars[vertex];

    /// <summary>The edges that leave a vertex, once for each of their facets, with those of like direction together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RaysFrom(int vertex, List<Ray> rays)
    {
        rays.Clear();
        foreach (int position in stars[vertex])
        {
            int facet = position / Input.Dimension;
            foreach (int end in Vertices(facet))
            {
                if (end != vertex)
                {
                    rays.Add(new Ray(SortKey(Unit(Input.Points[end] - Input.Points[vertex])), end, facet));
                }
            }
        }

        Sort(CollectionsMarshal.AsSpan(rays));
    }

    /// <summary>By insertion, for the few rays that most vertices have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sort(Span<Ray> rays)
    {
        if (rays.Length > 24)
        {
            rays.Sort();
            return;
        }

        for (int i = 1; i < rays.Length; i++)
        {
            (Ray ray, int at) = (rays[i], i);
            for (; at > 0 && ray.CompareTo(rays[at - 1]) < 0; at--)
            {
                rays[at] = rays[at - 1];
            }

            rays[at] = ray;
        }
    }

    /// <summary>An edge of a facet, seen from one of its vertices. The key is that of its direction.</summary>
    public readonly record struct Ray(double Key, int End, int Facet) : IComparable<Ray>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int CompareTo(Ray other) => Key < other.Key ? -1 : Key > other.Key ? 1 : End - other.End;
    }
}
