using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A section of our own, which other programs skip, that lets tetrahedra go on being bisected as before they were written.
/// Choosing their refinement edges anew would cost shape quality each time that a mesh is read and refined again.
/// It holds a digit for each cell, and a checksum that tells whether another program has changed the cells.
/// </summary>
internal sealed record MshBisectionOrder(byte[] Digits, long Checksum)
{
    public const string Section = "DslMeshBisection";

    /// <summary>A digit is the bisection type, plus this if the first two vertices have changed places.</summary>
    private const int Flipped = 3;

    private const int DigitsInLine = 100;

    /// <summary>The order of a mesh whose cells stand in the file as given; null if choosing anew loses nothing.</summary>
    public static MshBisectionOrder? Of(ExportedMesh exported, IEnumerable<int> cellsInFile)
    {
        Mesh mesh = exported.Mesh;
        if (mesh.Dimension == 2 || (mesh.IsCoarse && !mesh.Coarse.Types.ContainsAnyExcept((byte)0)))
        {
            return null;
        }

        byte[] byCell = new byte[mesh.CellCount], digits = new byte[mesh.CellCount];
        for (int root = 0, cell = 0; cell < byCell.Length; cell++)
        {
            root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
            int type = (mesh.Coarse.Types[root] + mesh.Levels[cell]) % 3;
            byCell[cell] = (byte)('0' + type + Flipped * (exported.IsFlipped(cell) ? 1 : 0));
        }

        (long checksum, int[] order) = (0, [.. cellsInFile]);
        for (int i = 0; i < order.Length; i++)
        {
            checksum = Mix(checksum, exported.Cells[order[i]], digits[i] = byCell[order[i]]);
        }

        return new MshBisectionOrder(digits, checksum);
    }

    public static MshBisectionOrder Read(MshScanner scanner)
    {
        (long checksum, List<byte> digits) = (scanner.TextSize(), []);
        for (long lines = scanner.TextSize(); lines > 0; lines--)
        {
            digits.AddRange(scanner.WordBytes());
        }

        return new MshBisectionOrder([.. digits], checksum);
    }

    public void Write(MshOutput output)
    {
        output.TextLine($"${Section}\n{Checksum} {(Digits.Length + DigitsInLine - 1) / DigitsInLine}");
        for (int first = 0; first < Digits.Length; first += DigitsInLine)
        {
            output.TextLine(Digits.AsSpan(first, Math.Min(DigitsInLine, Digits.Length - first)));
        }

        output.TextLine($"$End{Section}");
    }

    /// <summary>
    /// Puts the vertices of the cells back in order and gives their types; or null if they are not the cells written.
    /// </summary>
    public byte[]? Restore(int[] cells)
    {
        long checksum = 0;
        for (int cell = 0; cell < Math.Min(Digits.Length, cells.Length / 4); cell++)
        {
            checksum = Mix(checksum, cells.AsSpan(4 * cell, 4), Digits[cell]);
        }

        if (checksum != Checksum || cells.Length != 4L * Digits.Length || Digits.ContainsAnyExceptInRange((byte)'0', (byte)'5'))
        {
            return null;
        }

        byte[] types = new byte[Digits.Length];
        for (int cell = 0; cell < types.Length; cell++)
        {
            (int flip, int type) = Math.DivRem(Digits[cell] - '0', Flipped);
            (cells[4 * cell], cells[4 * cell + 1], types[cell]) =
                (cells[4 * cell + flip], cells[4 * cell + 1 - flip], (byte)type);
        }

        return types;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Mix(long checksum, ReadOnlySpan<int> vertices, byte digit)
    {
        const long Prime = 1_099_511_628_211;
        foreach (int vertex in vertices)
        {
            checksum = (checksum + vertex) * Prime;
        }

        return (checksum + digit) * Prime;
    }
}
