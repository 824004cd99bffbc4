using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The cells of a VTK file of either syntax.</summary>
/// <param name="Types">VTK's number for the type of each.</param>
/// <param name="Ends">Where the nodes of each end.</param>
/// <param name="Nodes">The nodes of all.</param>
internal sealed record VtkCells(int[] Types, int[] Ends, int[] Nodes)
{
    public const string GhostTypes = "vtkGhostType", GhostLevels = "vtkGhostLevels", Degrees = "HigherOrderDegrees";

    /// <summary>A ghost type's bits for a cell that another piece owns, that finer cells replace, or that is hidden.</summary>
    private const int NotOwned = 1 | 8 | 32;

    /// <summary>The cells between the points of a structured grid.</summary>
    public static VtkCells Structured(int[] counts)
    {
        int[] strides = [1, counts[0], counts[0] * counts[1]], axes = [.. Enumerable.Range(0, 3).Where(axis => counts[axis] > 1)];
        int[] corners = [.. Enumerable.Range(0, 1 << axes.Length)
            .Select(bits => axes.Select((axis, i) => (bits >> i & 1) * strides[axis]).Sum())];
        int[] nodes = [.. Enumerable.Range(0, strides[2] * counts[2])
            .Where(point => Array.TrueForAll(axes, axis => point / strides[axis] % counts[axis] < counts[axis] - 1))
            .SelectMany(point => corners.Select(corner => point + corner))];
        int cells = nodes.Length / corners.Length;
        return new(
            [.. Enumerable.Repeat(axes.Length == 3 ? VtkCellTypes.Voxel : axes.Length == 2 ? VtkCellTypes.Pixel : 3, cells)],
            [.. Enumerable.Range(1, cells).Select(cell => cell * corners.Length)],
            nodes);
    }

    /// <param name="grid">Receives the cells that are no ghosts, and the memory of <see cref="Nodes"/>.</param>
    /// <param name="cellData">Reads an array by its name and number of components, or gives null.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(SolutionGrid grid, Func<string, int, int[]?> cellData)
    {
        int[]? types = cellData(GhostTypes, 1), ghosts = types ?? cellData(GhostLevels, 1), degrees = cellData(Degrees, 3);
        int mask = types is null ? -1 : NotOwned;
        (CellType? type, int lastNumber, int lastCount) = (null, 0, 0);
        grid.Room = Nodes;
        for (int cell = 0, start = 0; cell < Types.Length; start = Ends[cell++])
        {
            if (Ends[cell] < start || Ends[cell] > Nodes.Length)
            {
                throw grid.Error(Invariant($"cell {cell} has its nodes from {start} to {Ends[cell]} of {Nodes.Length}."));
            }

            if (ghosts is not null && (ghosts[cell] & mask) != 0)
            {
                continue;
            }

            ReadOnlySpan<int> nodes = Nodes.AsSpan(start..Ends[cell]);
            int number = Types[cell];
            if (number is VtkCellTypes.LagrangeQuadrilateral or VtkCellTypes.LagrangeHexahedron)
            {
                (int, int, int) own =
                    degrees is null ? default : (degrees[3 * cell], degrees[3 * cell + 1], degrees[3 * cell + 2]);
                type = LagrangeBox(number, own, nodes, grid.Points);
            }
            else if (type is null || number != lastNumber || nodes.Length != lastCount)
            {
                type = VtkCellTypes.Find(number, nodes.Length);
            }

            (lastNumber, lastCount, int first) = (number, nodes.Length, cell);
            while (type.Kind is { IsBox: false } && cell + 1 < Types.Length && Types[cell + 1] == number
                && Ends[cell + 1] == (long)Ends[cell] + lastCount && Ends[cell + 1] <= Nodes.Length
                && (ghosts is null || (ghosts[cell + 1] & mask) == 0))
            {
                cell++;
            }

            grid.Add(type, Nodes.AsSpan(start..Ends[cell]), first);
        }
    }

    /// <summary>
    /// VTK 9 exchanged two edges of the hexahedron, and tells the orders apart by the file's version. Not all writers set that,
    /// so the places of the nodes decide.
    /// </summary>
    private static CellType LagrangeBox(int number, (int, int, int) degrees, ReadOnlySpan<int> nodes, Point[] points)
    {
        CellType type = VtkCellTypes.Find(number, nodes.Length, degrees);
        int node = type.Kind is { Dimension: 3 } kind ? Array.FindIndex(kind.Nodes, at => at is (1, 1, > 0 and < 1)) : -1;
        if (node < 0 || nodes.ContainsAnyExceptInRange(0, points.Length - 1))
        {
            return type;
        }

        double height = type.Kind!.Nodes[node].Z;
        Point place = points[nodes[node]], own = InnerCell.Between(points[nodes[2]], points[nodes[6]], height);
        Point other = InnerCell.Between(points[nodes[3]], points[nodes[7]], height);
        return (place - other).Length < (place - own).Length ? VtkCellTypes.Find(number, nodes.Length, degrees, true) : type;
    }
}
