using System.Buffers;
using System.Buffers.Text;
using System.IO.Compression;
using System.Xml.Linq;
using K4os.Compression.LZ4;

namespace DslMesh;

/// <summary>
/// How a VTK XML file stores binary arrays: a header of sizes, then the bytes, whole or in compressed blocks. What is damaged
/// throws <see cref="FormatException"/>.
/// </summary>
internal sealed class VtkBinaryLayout(XElement root)
{
    private const string ZLib = "vtkZLibDataCompressor", Lz4 = "vtkLZ4DataCompressor";

    /// <summary>No byte of a stream gives more bytes than this.</summary>
    private const int ZLibRatio = 1032, Lz4Ratio = 255;

    private readonly string compressor = (string?)root.Attribute("compressor") ?? "";

    private readonly NumberType headerType = (string?)root.Attribute("header_type") switch
    {
        null or "UInt32" or "Int32" => NumberType.UInt32,
        "UInt64" or "Int64" => NumberType.UInt64,
        var other => throw new FormatException($"the header_type {MshScanner.Quoted(other)} is not UInt32 or UInt64."),
    };

    public bool IsBigEndian { get; } = (string?)root.Attribute("byte_order") == "BigEndian";

    /// <summary>The header may be encoded apart from the data, and then padding stands between them.</summary>
    public static ReadOnlySpan<byte> FromBase64(ReadOnlySpan<byte> text)
    {
        byte[] bytes = LargeArray.Uninitialized<byte>(text.Length / 4 * 3 + 3);
        int length = 0;
        while (!(text = text.Trim(" \t\r\n"u8)).IsEmpty)
        {
            int end = text.IndexOf((byte)'=') is >= 0 and int pad ? pad + (text[pad..].StartsWith("=="u8) ? 2 : 1) : text.Length;
            length += Base64.DecodeFromUtf8(text[..end], bytes.AsSpan(length), out _, out int written) == OperationStatus.Done
                ? written
                : throw new FormatException("its base64 text is damaged or cut off.");
            text = text[end..];
        }

        return bytes.AsSpan(0, length);
    }

    /// <summary>The bytes of an array, from what starts with its header.</summary>
    public ReadOnlySpan<byte> Unpack(ReadOnlySpan<byte> stored, long count, int size)
    {
        int length = count <= Array.MaxLength / size
            ? (int)count * size
            : throw new FormatException(Invariant($"its {count} numbers are more than the limit of 2 GB."));
        if (compressor.Length == 0)
        {
            RequireLength(Header(ref stored, 1)[0], length);
            return length <= stored.Length ? stored[..length] : throw CutOff();
        }

        if (compressor is not (ZLib or Lz4))
        {
            throw new FormatException(
                $"{MshScanner.Quoted(compressor)} is not supported. Compress with zlib or LZ4, or not at all.");
        }

        long[] head = Header(ref stored, 3), packed = Header(ref stored, head[0]);
        long full = head[1], last = head[2] == 0 ? full : head[2];
        RequireLength((packed.Length - 1.0) * full + last, packed.Length == 0 ? -1 : length);
        return Inflate(stored, packed, full, last, length);
    }

    private static FormatException CutOff() => new("it is cut off.");

    private static void RequireLength(double announced, int length)
    {
        if (announced != length)
        {
            throw new FormatException(
                Invariant($"its header announces {announced} bytes, which does not fit the counts of the piece."));
        }
    }

    private long[] Header(ref ReadOnlySpan<byte> stored, long count)
    {
        int length = count <= stored.Length / headerType.Size() ? (int)count * headerType.Size() : throw CutOff();
        long[] sizes = BinaryNumbers.Decode<long>(stored[..length], headerType, IsBigEndian);
        stored = stored[length..];
        return sizes;
    }

    private byte[] Inflate(ReadOnlySpan<byte> stored, long[] packed, long full, long last, int length)
    {
        double packedLength = packed.Sum(size => (double)size);
        if (packedLength > stored.Length)
        {
            throw CutOff();
        }

        // The room grows with what the blocks really give, so a header alone cannot ask for much.
        byte[] bytes = LargeArray.Uninitialized<byte>((int)Math.Min(length, 32 * packedLength + 4096));
        for (int block = 0, done = 0; block < packed.Length; stored = stored[(int)packed[block++]..])
        {
            int end = done + (int)(block == packed.Length - 1 ? last : full);
            ReadOnlySpan<byte> source = stored[..(int)packed[block]];
            bool isWhole = end - done <= (long)source.Length * (compressor == Lz4 ? Lz4Ratio : ZLibRatio)
                && (compressor == Lz4
                    ? TryLz4(source, ref bytes, done, end, length)
                    : TryZLib(source, ref bytes, done, end, length));
            done = isWhole ? end : throw new FormatException(Invariant($"its compressed block {block} is damaged."));
        }

        return bytes;
    }

    private static bool TryLz4(ReadOnlySpan<byte> source, ref byte[] bytes, int start, int end, int length)
    {
        while (bytes.Length < end)
        {
            Grow(ref bytes, length);
        }

        return LZ4Codec.Decode(source, bytes.AsSpan(start..end)) == end - start;
    }

    private static unsafe bool TryZLib(ReadOnlySpan<byte> source, ref byte[] bytes, int start, int end, int length)
    {
        fixed (byte* first = source)
        {
            try
            {
                using var stream = new ZLibStream(new UnmanagedMemoryStream(first, source.Length), CompressionMode.Decompress);
                for (int read = 1; start < end && read > 0; start += read)
                {
                    if (start == bytes.Length)
                    {
                        Grow(ref bytes, length);
                    }

                    read = stream.Read(bytes.AsSpan(start..Math.Min(end, bytes.Length)));
                }

                // Reading on to the end has the checksum verified.
                return start == end && stream.ReadByte() < 0;
            }
            catch (Exception error) when (error is InvalidDataException or IOException or ArgumentNullException)
            {
                return false;
            }
        }
    }

    private static void Grow(ref byte[] bytes, int length) => Array.Resize(ref bytes, (int)Math.Min(length, 4L * bytes.Length));
}
