using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>The nodes of a file's elements beyond their corners, and the shape that they give.</summary>
internal sealed class MshCurves
{
    /// <summary>Those of a tetrahedron of order 10.</summary>
    private const int MostNodes = 286;

    private readonly List<MshElementType> types = [];
    private readonly List<int> nodes = [];

    /// <summary>Starts an element of order 2 or more. All its nodes follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start(MshElementType type) => types.Add(type);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node) => nodes.Add(node);

    /// <exception cref="InvalidDataException">A cell is turned inside out.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MeshShape? ToShape(MshContents file, MeshInput input, CoarseMesh mesh, CancellationToken cancellationToken)
    {
        var shape = new NodeShape(mesh);
        Dictionary<MshElementType, int[][]> indices = new(ReferenceEqualityComparer.Instance);
        (int[] vertices, Point[] places) = (new int[4], new Point[MostNodes]);
        Span<Point> points = CollectionsMarshal.AsSpan(file.Nodes.Points);
        (MshElementType? last, int[][] own) = (null, []);
        for (int element = 0, first = 0; element < types.Count; first += types[element++].Nodes)
        {
            cancellationToken.ThrowIfCancellationRequested();
            MshElementType type = types[element];
            if (MshElementType.DimensionOf(type.Shape) != mesh.Dimension)
            {
                continue;
            }

            if (!ReferenceEquals(type, last))
            {
                (last, own) = (type, indices.TryGetValue(type, out int[][]? known) ? known : indices[type] = Indices(type));
            }

            for (int i = 0; i < type.Corners; i++)
            {
                vertices[i] = input.NewNumber(nodes[first + i]);
            }

            for (int i = 0; i < own.Length; i++)
            {
                int at = first + type.Corners + i;
                Cache.Prefetch(in points[nodes[Math.Min(at + (4 * type.Nodes), nodes.Count - 1)]]);
                Point place = points[nodes[at]];
                places[i] = mesh.Dimension == 2 ? place with { Z = 0 } : place;
            }

            shape.Add(vertices.AsSpan(0, type.Corners), own, places.AsSpan(0, own.Length));
        }

        MeshShape? found = shape.ToShape(cancellationToken);
        return found?.FoldedCell is not (>= 0 and int cell) ? found : throw file.Error(
            $"the curved sides of {input.NameCell(cell)} turn it inside out at "
            + $"{found.Maps[cell]!.Thinnest.Place.Rounded(mesh.Sizes[cell])}. Mesh more finely there, or let Gmsh mend it with "
            + "Mesh.HighOrderOptimize = 2.");
    }

    /// <summary>The nodes after the corners. Those of a quadrilateral count only on its sides, since it is split.</summary>
    private static int[][] Indices(MshElementType type)
    {
        if (type.Shape != MshShape.Quadrilateral)
        {
            return [.. GmshNodeOrder.Simplex(type.Corners - 1, type.Order).Take(type.Corners..type.Nodes)];
        }

        return [.. from side in Enumerable.Range(0, 4)
                   from step in Enumerable.Range(1, type.Order - 1)
                   select Enumerable.Range(0, 4)
                       .Select(corner => corner == side ? type.Order - step : corner == (side + 1) % 4 ? step : 0).ToArray()];
    }
}
