using System.Globalization;
using System.Numerics;
using System.Text;

namespace DslMesh;

/// <summary>Reads the words and arrays of a legacy VTK file, and words its errors.</summary>
internal sealed class LegacyVtkScanner(string path)
{
    private readonly byte[] bytes = SourceFile.Bytes(path);
    private int position;

    public bool IsBinary { get; set; }

    public InvalidDataException Error(string cause) => new(IsBinary
        ? Invariant($"{path}, byte {position}: {cause}")
        : Invariant($"{path}, line {1 + bytes.AsSpan(0, position).Count((byte)'\n')}: {cause}"));

    /// <summary>Passes the end of the line, and tells whether there was nothing more on it.</summary>
    public bool SkipLine()
    {
        ReadOnlySpan<byte> rest = bytes.AsSpan(position);
        int length = rest.IndexOf((byte)'\n') is >= 0 and int end ? end + 1 : rest.Length;
        position += length;
        return !rest[..length].ContainsAnyExceptInRange((byte)0, (byte)' ');
    }

    /// <summary>The next word, which is empty at the end of the file.</summary>
    public string Word()
    {
        while (position < bytes.Length && bytes[position] <= ' ')
        {
            position++;
        }

        int start = position;
        while (position < bytes.Length && bytes[position] > ' ' && position < start + 1024)
        {
            position++;
        }

        return Encoding.UTF8.GetString(bytes.AsSpan(start..position));
    }

    public string Keyword() => Word().ToUpperInvariant();

    /// <summary>Passes the next word only if it is this one.</summary>
    public bool Accept(string keyword)
    {
        int start = position;
        bool found = Keyword() == keyword;
        position = found ? position : start;
        return found;
    }

    public bool LineGoesOn() => bytes.AsSpan(position).TrimStart(" \t\r"u8) is [not (byte)'\n', ..];

    public int Count()
    {
        string word = Word();
        return int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : throw Error(
            word.Length == 0 ? "the file is cut off." : $"expected a count below 2³¹, but found {MshScanner.Quoted(word)}.");
    }

    public NumberType Type() => Keyword() switch
    {
        "CHAR" or "SIGNED_CHAR" or "VTKTYPEINT8" => NumberType.Int8,
        "UNSIGNED_CHAR" or "VTKTYPEUINT8" => NumberType.UInt8,
        "SHORT" or "VTKTYPEINT16" => NumberType.Int16,
        "UNSIGNED_SHORT" or "VTKTYPEUINT16" => NumberType.UInt16,
        "INT" or "VTKIDTYPE" or "VTKTYPEINT32" => NumberType.Int32,
        "UNSIGNED_INT" or "VTKTYPEUINT32" => NumberType.UInt32,
        "LONG" or "VTKTYPEINT64" => NumberType.Int64,
        "UNSIGNED_LONG" or "VTKTYPEUINT64" => NumberType.UInt64,
        "FLOAT" => NumberType.Float32,
        "DOUBLE" => NumberType.Float64,
        var other => throw Error($"{MshScanner.Quoted(other)} is no type of numbers."),
    };

    /// <summary>Passes an array of strings. In a binary file, the first two bits of each say how long its length is.</summary>
    public void SkipStrings(long count)
    {
        SkipLine();
        for (long i = 0; i < count && position < bytes.Length; i++)
        {
            if (!IsBinary)
            {
                SkipLine();
                continue;
            }

            long length = bytes[position] & 63;
            for (int more = (8 >> (bytes[position++] >> 6)) - 1; more > 0 && position < bytes.Length; more--)
            {
                length = Math.Min(256 * length + bytes[position++], bytes.Length);
            }

            position = (int)Math.Min(position + length, bytes.Length);
        }
    }

    public Numbers Reals(long count, NumberType type, string name) =>
        Numbers.Of(Read<double>(count, type, name, IsBinary, out int digits), type, digits);

    public int[] Integers(long count, NumberType type, string name) => Read<int>(count, type, name, IsBinary, out _);

    /// <summary>Three numbers that are text in any file.</summary>
    public double[] Triple(string name) => Read<double>(3, NumberType.Float64, name, isBinary: false, out _);

    private T[] Read<T>(long count, NumberType type, string name, bool isBinary, out int digits)
        where T : unmanaged, INumberBase<T>
    {
        digits = Numbers.AllDigits;
        if (isBinary)
        {
            SkipLine();
            int start = position;
            position += count <= (bytes.Length - position) / type.Size()
                ? (int)count * type.Size()
                : throw Error(
                    Invariant($"the file ends before the {count} numbers of {MshScanner.Quoted(name)}. It is cut off."));
            return BinaryNumbers.Decode<T>(bytes.AsSpan(start..position), type, isBigEndian: true);
        }

        try
        {
            ReadOnlySpan<byte> rest = bytes.AsSpan(position);
            T[] items = TextNumbers.Read<T>(ref rest, count, out digits);
            position = bytes.Length - rest.Length;
            return items;
        }
        catch (FormatException error)
        {
            throw Error($"{MshScanner.Quoted(name)} cannot be read: {error.Message}");
        }
    }
}
