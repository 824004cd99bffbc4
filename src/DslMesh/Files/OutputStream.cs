namespace DslMesh;

/// <summary>A temporary file whose failures, such as a full disk, name the file that the user asked for.</summary>
internal sealed class OutputStream(FileStream file, string path, CancellationToken cancellationToken) : Stream
{
    private const int BytesAtOnce = 1 << 22;

    public override bool CanRead => file.CanRead;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => file.CanWrite;

    public override long Length => file.Length;

    public override long Position { get => file.Position; set => file.Position = value; }

    /// <summary>The system's own words, without the name of the temporary file.</summary>
    public static IOException Failure(string path, Exception error) => new(
        $"Cannot write {path}: "
        + (error is IOException ? error.Message.Split(" : '")[0].TrimEnd('.') : "the file is larger than the system allows")
        + ".",
        error);

    public override void Flush() => file.Flush();

    public override int Read(byte[] buffer, int offset, int count) => file.Read(buffer, offset, count);

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void SetLength(long value)
    {
        try
        {
            file.SetLength(value);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw Failure(path, error);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            for (; !buffer.IsEmpty; buffer = buffer[Math.Min(buffer.Length, BytesAtOnce)..])
            {
                cancellationToken.ThrowIfCancellationRequested();
                file.Write(buffer[..Math.Min(buffer.Length, BytesAtOnce)]);
            }
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw Failure(path, error);
        }
    }
}
