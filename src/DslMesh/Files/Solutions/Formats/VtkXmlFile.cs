using System.Globalization;
using System.Numerics;
using System.Text;
using System.Xml.Linq;

namespace DslMesh;

/// <summary>
/// A VTK XML file. Raw appended data are no XML, and long texts are slow as strings, so the parser sees only the tags: each text
/// is replaced by its place in the file.
/// </summary>
internal sealed class VtkXmlFile
{
    private readonly byte[] bytes;
    private readonly int appendedStart = -1;

    public VtkXmlFile(string path)
    {
        (Path, bytes) = (path, SourceFile.Bytes(path));
        using var tags = new MemoryStream();
        for (int at = 0, end; at < bytes.Length; at = end)
        {
            ReadOnlySpan<byte> rest = bytes.AsSpan(at);
            end = at + (rest[0] == '<' ? TagLength(rest) : rest.IndexOf((byte)'<') is >= 0 and int next ? next : rest.Length);
            ReadOnlySpan<byte> part = bytes.AsSpan(at..end);
            if (at == 0 || end == bytes.Length || part[0] == '<' || !part.ContainsAnyExceptInRange((byte)0, (byte)' '))
            {
                tags.Write(part);
            }
            else
            {
                // The lines stay, for messages.
                tags.Write(Encoding.ASCII.GetBytes(
                    Invariant($"<Text from='{at}' to='{end}'/>") + new string('\n', part.Count((byte)'\n'))));
            }

            if (part.StartsWith("<AppendedData"u8) && !part.EndsWith("/>"u8))
            {
                appendedStart = bytes.AsSpan(end).IndexOf((byte)'_') is >= 0 and int mark ? end + mark + 1 : bytes.Length;
                tags.Write("</AppendedData></VTKFile>"u8);
                break;
            }
        }

        Root = SourceFile.Xml(path, tags.ToArray());
        if (Root.Name != "VTKFile")
        {
            throw Error(Root, "the root element is not VTKFile.");
        }
    }

    public string Path { get; }

    public XElement Root { get; }

    public string Type => (string?)Root.Attribute("type") ?? "";

    public InvalidDataException Error(XElement element, string cause) => SourceFile.Error(Path, element, cause);

    /// <summary>An attribute that counts something.</summary>
    public int Count(XElement element, string name, int? otherwise = null) =>
        (string?)element.Attribute(name) is not { } text
            ? otherwise ?? throw Error(element, $"{element.Name} lacks the attribute {name}.")
            : int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= 0
                ? count
                : throw Error(element, $"{name} is {MshScanner.Quoted(text)}, but must be a count below 2³¹.");

    public Numbers Reals(XElement array, long count) =>
        Numbers.Of(Read<double>(array, count, out int digits), TypeOf(array), digits);

    public int[] Integers(XElement array, long count) => Read<int>(array, count, out _);

    private static int TagLength(ReadOnlySpan<byte> tag)
    {
        if (tag.StartsWith("<!--"u8))
        {
            return tag.IndexOf("-->"u8) is >= 0 and int end ? end + 3 : tag.Length;
        }

        for (int i = 0, quote = 0; i < tag.Length; i++)
        {
            quote = quote == 0 && tag[i] is (byte)'"' or (byte)'\'' ? tag[i] : tag[i] == quote ? 0 : quote;
            if (quote == 0 && tag[i] == '>')
            {
                return i + 1;
            }
        }

        return tag.Length;
    }

    private NumberType TypeOf(XElement array)
    {
        string name = (string?)array.Attribute("type") ?? "";
        return Enum.GetNames<NumberType>().Contains(name)
            ? Enum.Parse<NumberType>(name)
            : throw Error(array, $"the type {MshScanner.Quoted(name)} is no type of numbers.");
    }

    private T[] Read<T>(XElement array, long count, out int digits)
        where T : unmanaged, INumberBase<T>
    {
        (NumberType type, digits) = (TypeOf(array), Numbers.AllDigits);
        string format = (string?)array.Attribute("format") ?? "ascii";
        try
        {
            if (format == "ascii")
            {
                return TextNumbers.ReadAll<T>(Text(array), count, out digits);
            }

            var layout = new VtkBinaryLayout(Root);
            ReadOnlySpan<byte> stored = format switch
            {
                "binary" => VtkBinaryLayout.FromBase64(Text(array)),
                "appended" => Appended(array),
                _ => throw new FormatException($"its format {MshScanner.Quoted(format)} is not ascii, binary or appended."),
            };
            return count == 0 ? [] : BinaryNumbers.Decode<T>(layout.Unpack(stored, count, type.Size()), type, layout.IsBigEndian);
        }
        catch (FormatException error)
        {
            string name = (string?)array.Attribute("Name") ?? array.Parent!.Name.LocalName;
            throw Error(array, $"the array {MshScanner.Quoted(name)} cannot be read: {error.Message}");
        }
    }

    private ReadOnlySpan<byte> Text(XElement array) => array.Elements("Text").ToArray() switch
    {
        [] => [],
        [var text] => Between(text),
        var several => several.Sum(text => (long)Between(text).Length) <= bytes.Length
            ? several.SelectMany(text => Between(text).ToArray()).ToArray()
            : throw new FormatException("it holds an unknown element."),
    };

    private ReadOnlySpan<byte> Between(XElement text) => (Count(text, "from"), Count(text, "to")) is var (from, to)
        && from <= to && to <= bytes.Length
        ? bytes.AsSpan(from..to)
        : throw new FormatException("it holds an unknown element.");

    private ReadOnlySpan<byte> Appended(XElement array)
    {
        int offset = Count(array, "offset");
        if (appendedStart < 0 || offset > bytes.Length - appendedStart)
        {
            throw new FormatException("its offset lies past the end of the file, which is cut off.");
        }

        ReadOnlySpan<byte> rest = bytes.AsSpan(appendedStart + offset);
        if ((string?)Root.Element("AppendedData")?.Attribute("encoding") == "raw")
        {
            return rest;
        }

        int next = Root.Descendants("DataArray").Select(other => Count(other, "offset", 0) - offset)
            .Where(distance => distance > 0).Append(rest.Length).Min();
        return VtkBinaryLayout.FromBase64(rest[..(rest[..next].IndexOf((byte)'<') is >= 0 and int end ? end : next)]);
    }
}
