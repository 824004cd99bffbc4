using System.Runtime.CompilerServices;
using System.Text;

namespace DslMesh;

/// <summary>A window on the bytes of a file, which knows its line and how much is left.</summary>
internal class MshInput
{
    private readonly Stream stream;
    private readonly long length;
    private readonly Action<double> advanced;
    private readonly byte[] buffer = new byte[1 << 16];
    private long bufferOffset;
    private int position;
    private int end;

    protected MshInput(Stream source, Action<double> advanced)
    {
        stream = WithoutByteOrderMark(source.CanSeek ? source : InMemory(source));
        bufferOffset = stream.Position;
        length = stream.Length;
        this.advanced = advanced;
    }

    /// <summary>The line of the next byte, counted through text alone.</summary>
    public long Line { get; private set; } = 1;

    protected long Offset => bufferOffset + position;

    protected long Remaining => length - Offset;

    /// <summary>The next bytes: at least <paramref name="count"/>, unless the file ends first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected ReadOnlySpan<byte> Peek(int count)
    {
        if (end - position < count)
        {
            Refill();
        }

        return buffer.AsSpan(position, end - position);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Advance(int count) => position += count;

    /// <summary>Moves to the next word, and tells whether there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool SkipSpace()
    {
        for (byte last = 0, next; position < end || Refill(); last = next, position++)
        {
            next = buffer[position];
            if (next > ' ')
            {
                return true;
            }

            Line += next == '\r' || (next == '\n' && last != '\r') ? 1 : 0;
        }

        return false;
    }

    /// <summary>Moves to the next occurrence of a text, and tells whether there is one.</summary>
    protected bool SkipTo(ReadOnlySpan<byte> text)
    {
        while (true)
        {
            ReadOnlySpan<byte> window = Peek(text.Length);
            int found = window.IndexOf(text);
            if (window.Length < text.Length)
            {
                return false;
            }

            int passed = found >= 0 ? found : window.Length - text.Length + 1;
            Line += window[..passed].Count((byte)'\n');
            position += passed;
            if (found >= 0)
            {
                return true;
            }
        }
    }

    private bool Refill()
    {
        if (bufferOffset + end >= length)
        {
            return false;
        }

        advanced((double)Offset / length);
        buffer.AsSpan(position, end - position).CopyTo(buffer);
        (bufferOffset, end, position) = (Offset, end - position, 0);
        int read = stream.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
        end += read;
        return read > 0;
    }

    private static Stream WithoutByteOrderMark(Stream source)
    {
        Span<byte> start = stackalloc byte[3];
        start = start[..source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        foreach (Encoding wide in (Encoding[])[Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            // Windows PowerShell and Notepad save text so.
            if (start.StartsWith(wide.Preamble))
            {
                source.Position = wide.Preamble.Length;
                using Stream narrow = Encoding.CreateTranscodingStream(source, wide, Encoding.UTF8, leaveOpen: true);
                return InMemory(narrow);
            }
        }

        source.Position = start.SequenceEqual(Encoding.UTF8.Preamble) ? start.Length : 0;
        return source;
    }

    private static MemoryStream InMemory(Stream source)
    {
        var copy = new MemoryStream();
        source.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }
}
