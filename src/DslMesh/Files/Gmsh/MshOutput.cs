using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace DslMesh;

/// <summary>Writes the words and numbers of an MSH file, as text or binary. The mirror of <see cref="MshScanner"/>.</summary>
internal sealed class MshOutput(Stream stream, bool binary, bool wideSizes)
{
    private const int LongestNumber = 32;

    private readonly byte[] buffer = new byte[1 << 18];
    private int position;

    public bool IsBinary => binary;

    /// <summary>A line that is text in binary files too.</summary>
    public void TextLine(FormattableString line) => TextLine(Encoding.UTF8.GetBytes(Invariant(line)));

    public void TextLine(ReadOnlySpan<byte> line)
    {
        if (position + line.Length >= buffer.Length)
        {
            Flush();
            stream.Write(line);
            line = [];
        }

        line.CopyTo(buffer.AsSpan(position));
        position += line.Length;
        buffer[position++] = (byte)'\n';
    }

    /// <summary>Closes a section that holds numbers.</summary>
    public void EndSection(string name) => TextLine($"{(binary ? "\n" : "")}$End{name}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Integer(int value)
    {
        if (binary)
        {
            BinaryPrimitives.WriteInt32LittleEndian(Room(), value);
            position += sizeof(int);
        }
        else
        {
            Utf8Formatter.TryFormat(value, Room(), out int length);
            EndWord(length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Size(int value)
    {
        if (binary && wideSizes)
        {
            BinaryPrimitives.WriteInt64LittleEndian(Room(), value);
            position += sizeof(long);
        }
        else
        {
            Integer(value);
        }
    }

    /// <summary>Three coordinates; as text, the shortest that read back exactly.</summary>
    public void Point(Point point)
    {
        Real(point.X);
        Real(point.Y);
        Real(point.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRecord()
    {
        if (!binary)
        {
            buffer[position - 1] = (byte)'\n';
        }
    }

    public void Flush()
    {
        stream.Write(buffer, 0, position);
        position = 0;
    }

    private void Real(double value)
    {
        if (binary)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(Room(), value);
            position += sizeof(double);
        }
        else
        {
            Utf8Formatter.TryFormat(value, Room(), out int length);
            EndWord(length);
        }
    }

    private void EndWord(int length)
    {
        buffer[position + length] = (byte)' ';
        position += length + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room()
    {
        if (position > buffer.Length - LongestNumber)
        {
            Flush();
        }

        return buffer.AsSpan(position, LongestNumber);
    }
}
