using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace DslMesh;

/// <summary>Reads the words and numbers of an MSH file, as text or binary, and words its errors.</summary>
internal sealed class MshScanner(Stream source, string path, Action<double> advanced) : MshInput(source, advanced)
{
    private const int LongestWord = 1024;

    /// <summary>The most nodes or elements in a section: four numbers for each must fit one array.</summary>
    private const int MostItems = 500_000_000;

    private bool bigEndian;
    private int sizeBytes;
    private string section = "";

    public bool IsBinary { get; private set; }

    public InvalidDataException Error(string cause) => Error(Line, cause);

    public InvalidDataException Error(long line, string cause) =>
        new(IsBinary ? Invariant($"{path}, byte {Offset}: {cause}") : Invariant($"{path}, line {line}: {cause}"));

    /// <summary>Switches to binary numbers, whose byte order the number 1 shows.</summary>
    public void StartBinary(int bytesInSize)
    {
        (IsBinary, sizeBytes) = (true, bytesInSize);
        StartData();
        int one = Integer();
        bigEndian = one != 1;
        if (bigEndian && BinaryPrimitives.ReverseEndianness(one) != 1)
        {
            throw Error("the header announces binary data, but the binary number 1 does not follow it.");
        }
    }

    /// <summary>The name of the next section, or null at the end. Like Gmsh, this passes over text between sections.</summary>
    public string? NextSection()
    {
        while (SkipSpace())
        {
            if (Peek(1)[0] == '$')
            {
                return section = Word()[1..];
            }

            if (!SkipTo("\n"u8))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Binary data start right after the end of the line, and may look like white space.</summary>
    public void StartData()
    {
        if (IsBinary)
        {
            Advance(SkipTo("\n"u8) ? 1 : throw CutOff());
        }
    }

    public void SkipSection()
    {
        byte[] end = Encoding.UTF8.GetBytes("$End" + section);
        do
        {
            if (!SkipTo(end))
            {
                throw CutOff();
            }
        }
        while (!WordBytes().SequenceEqual(end));
    }

    public void EndSection()
    {
        string word = Word();
        if (word != "$End" + section)
        {
            throw Remaining == 0 ? CutOff() : Error(
                $"expected $End{section}, but found {Quoted(word)}. The section holds more than its counts announce.");
        }
    }

    /// <summary>Moves to the start of a node or an element, and gives its line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long StartRecord()
    {
        if (!IsBinary)
        {
            SkipSpace();
        }

        return Line;
    }

    /// <summary>A record that ends within a line has taken numbers from the next, or left some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRecord(long firstLine)
    {
        long lastLine = Line;
        if (!IsBinary && SkipSpace() && Line == lastLine)
        {
            throw Error(firstLine, $"the line has too {(lastLine == firstLine ? "many" : "few")} numbers.");
        }
    }

    public string Word() => Encoding.UTF8.GetString(WordBytes());

    public ReadOnlySpan<byte> WordBytes()
    {
        ReadOnlySpan<byte> word = PeekWord();
        Advance(word.Length);
        return word;
    }

    /// <summary>The text from the next word to the end of its line.</summary>
    public ReadOnlySpan<byte> NextLine()
    {
        SkipSpace();
        ReadOnlySpan<byte> window = Peek(16 * LongestWord);
        int length = window.IndexOfAny("\r\n"u8);
        Advance(length >= 0 ? length : throw (Remaining > window.Length ? Error("the line is too long.") : CutOff()));
        return window[..length].Trim(" \t"u8);
    }

    /// <summary>Accepts a count only if the rest of the file has room for it, so that it is safe to allocate.</summary>
    public int Count(long count, int numbersEach, string items)
    {
        if (count < 0 || count > Remaining / (numbersEach * (IsBinary ? 4 : 2)))
        {
            throw Error(Invariant($"${section} announces {count} {items}, which the remaining {Remaining} bytes cannot hold. ")
                + "The file is cut off, or the count is wrong.");
        }

        return count <= MostItems ? (int)count : throw Error(Invariant($"{count} {items} are more than the limit, {MostItems}."));
    }

    /// <summary>A C <c>int</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Integer() => IsBinary ? Binary32() : TextInteger();

    /// <summary>A C <c>size_t</c> in version 4.1, and an <c>int</c> in version 2.2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Size() => !IsBinary ? TextSize() : sizeBytes == 8 ? Binary64() : (uint)Binary32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Real() => IsBinary ? BitConverter.Int64BitsToDouble(Binary64()) : TextReal();

    /// <summary>
    /// The next binary sizes, at most so many, as far as they are at hand and in this machine's form. They stay unread.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<long> PeekSizes(long most)
    {
        ReadOnlySpan<long> sizes =
            sizeBytes == sizeof(long) && bigEndian != BitConverter.IsLittleEndian ? MemoryMarshal.Cast<byte, long>(Peek(0)) : [];
        return sizes[..(int)Math.Min(most, sizes.Length)];
    }

    public void SkipSizes(int count) => Advance(count * sizeBytes);

    public int TextInteger()
    {
        long value = TextSize();
        return value is > int.MinValue and <= int.MaxValue ? (int)value : throw Error(Invariant($"{value} is out of range."));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long TextSize()
    {
        SkipSpace();
        ReadOnlySpan<byte> window = Peek(20);
        long value = 0;
        int digits = 0;
        for (; digits < window.Length && (uint)(window[digits] - '0') <= 9; digits++)
        {
            value = 10 * value + (window[digits] - '0');
        }

        // Most of a file is short numbers without a sign; the framework reads the others.
        if (digits is 0 or > 18 || digits == window.Length || window[digits] > ' ')
        {
            window = PeekWord();
            if (!Utf8Parser.TryParse(window, out value, out digits) || digits != window.Length)
            {
                throw Unexpected("a whole number");
            }
        }

        Advance(digits);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TextReal()
    {
        ReadOnlySpan<byte> word = PeekWord();
        if (!Utf8Parser.TryParse(word, out double value, out int length) || length != word.Length)
        {
            value = FortranReal(word);
        }

        Advance(word.Length);
        return value;
    }

    /// <summary>Fortran writes the exponent of a double with a D.</summary>
    private double FortranReal(ReadOnlySpan<byte> word)
    {
        byte[] text = word.ToArray();
        text.Replace((byte)'D', (byte)'e');
        text.Replace((byte)'d', (byte)'e');
        return Utf8Parser.TryParse(text, out double value, out int length) && length == text.Length
            ? value
            : throw Unexpected(word.Contains((byte)',') ? "a number with a decimal point" : "a finite number");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Binary32()
    {
        Advance(BinaryPrimitives.TryReadInt32LittleEndian(Peek(4), out int value) ? 4 : throw CutOff());
        return bigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Binary64()
    {
        Advance(BinaryPrimitives.TryReadInt64LittleEndian(Peek(8), out long value) ? 8 : throw CutOff());
        return bigEndian ? BinaryPrimitives.ReverseEndianness(value) : value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<byte> PeekWord()
    {
        ReadOnlySpan<byte> window = SkipSpace() ? Peek(LongestWord) : throw CutOff();
        int length = window.IndexOfAnyInRange((byte)0, (byte)' ');
        return window[..Math.Min(length < 0 ? window.Length : length, LongestWord)];
    }

    private InvalidDataException CutOff() => Error($"the file ends before $End{section}. It is cut off: save or copy it again.");

    private InvalidDataException Unexpected(string expected)
    {
        string word = Word();
        string hint = word.StartsWith('$') ? " The section holds less than its counts announce." : "";
        return Remaining == 0 ? CutOff() : Error($"expected {expected} in ${section}, but found {Quoted(word)}.{hint}");
    }

    /// <summary>A word from the file, short and without control characters, for a message.</summary>
    public static string Quoted(string word) => $"'{string.Concat(word.Take(40).Select(c => char.IsControl(c) ? '?' : c))}'";
}
