using System.Runtime.CompilerServices;
using static DslMesh.Directions;

namespace DslMesh;

/// <summary>The facets that have a cell on one side only, numbered from 0.</summary>
internal sealed class BoundarySurface
{
    private readonly List<int> cells = [];
    private readonly List<Point> normals = [];
    private readonly int[] vertices;
    private readonly Buckets stars;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BoundarySurface(MeshInput input, int[] neighbours)
    {
        Input = input;
        List<int> found = [];
        for (Span<int> rest = neighbours; rest.IndexOfAnyInRange(int.MinValue, -1) is >= 0 and int next; rest =
            rest[(next + 1)..])
        {
            (int cell, int side) = (Link.Cell(~rest[next]), Link.Side(~rest[next]));
            cells.Add(cell);
            normals.Add(Unit(input.Corners(cell).BarycentricGradients(input.Dimension)[side]));
            found.AddRange(input.Cell(cell)[..side]);
            found.AddRange(input.Cell(cell)[(side + 1)..]);
        }

        vertices = [.. found];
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

    public int Count => cells.Count;

    public bool Has(int vertex) => !stars[vertex].IsEmpty;

    public int CellOf(int facet) => cells[facet];

    /// <summary>The inward unit normal.</summary>
    public Point Normal(int facet) => normals[facet];

    public ReadOnlySpan<int> Vertices(int facet) => vertices.AsSpan(facet * Input.Dimension, Input.Dimension);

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

        rays.Sort();
    }

    /// <summary>An edge of a facet, seen from one of its vertices. The key is that of its direction.</summary>
    public readonly record struct Ray(double Key, int End, int Facet) : IComparable<Ray>
    {
        public int CompareTo(Ray other) => Key < other.Key ? -1 : Key > other.Key ? 1 : End - other.End;
    }
}
