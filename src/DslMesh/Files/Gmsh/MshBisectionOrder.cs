using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// A section of our own, which other programs skip, that lets tetrahedra go on being bisected as before they were written.
/// Choosing their refinement edges anew would cost shape quality each time that a mesh is read and refined again.
/// It holds a digit for each cell, and a checksum that tells whether another program has changed the cells.
/// </summary>
internal sealed record MshBisectionOrder(byte[] Digits, long Checksum)
{
    public const string Section = "DslMeshBisection2";

    /// <summary>That of release 0.1.0, which is the same but for the digits above 5.</summary>
    public const string FirstSection = "DslMeshBisection";

    private const int DigitsInLine = 100;

    /// <summary>For each digit, the bisection type, and whether the first two vertices have changed places.</summary>
    private static readonly (int Type, bool IsFlipped)[] Meanings =
    [
        (0, false), (1, false), (2, false), (0, true), (1, true), (2, true),
        (BisectionType.Mixed, false), (BisectionType.Mixed, true), (BisectionType.Opposite, false),
            (BisectionType.Opposite, true),
    ];

    /// <summary>The order of a mesh whose cells stand in the file as given; null if choosing anew loses nothing.</summary>
    public static MshBisectionOrder? Of(ExportedMesh exported, IEnumerable<int> cellsInFile)
    {
        Mesh mesh = exported.Mesh;
        if (mesh.Dimension == 2 || (mesh.IsCoarse && mesh.Coarse.HasFirstEdges))
        {
            return null;
        }

        byte[] byCell = new byte[mesh.CellCount], digits = new byte[mesh.CellCount];
        for (int root = 0, cell = 0; cell < byCell.Length; cell++)
        {
            exported.CancellationToken.ThrowIfCancellationRequested();
            root += cell == mesh.FirstCells[root + 1] ? 1 : 0;
            (int type, int flip) =
                (BisectionType.After(mesh.Coarse.Types[root], mesh.Levels[cell]), exported.IsFlipped(cell) ? 1 : 0);
            byCell[cell] = (byte)('0' + (type < 3 ? type + 3 * flip : (type == BisectionType.Mixed ? 6 : 8) + flip));
        }

        (long checksum, int next) = (0, 0);
        foreach (int cell in cellsInFile)
        {
            exported.CancellationToken.ThrowIfCancellationRequested();
            checksum = Mix(checksum, exported.Cells[cell], digits[next++] = byCell[cell]);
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

        if (checksum != Checksum || cells.Length != 4L * Digits.Length || Digits.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return null;
        }

        byte[] types = new byte[Digits.Length];
        for (int cell = 0; cell < types.Length; cell++)
        {
            (int type, int flip) = (Meanings[Digits[cell] - '0'].Type, Meanings[Digits[cell] - '0'].IsFlipped ? 1 : 0);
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
