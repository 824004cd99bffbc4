using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.XPath;

namespace DslMesh;

/// <summary>The elements of an XDMF file, with its inclusions and references followed, and the arrays that they name.</summary>
internal sealed partial class XdmfFile(string path)
{
    private const int MostReferences = 8, LongestXPath = 300;

    private readonly Dictionary<string, XElement[]> selections = [];

    public XElement Root { get; } = SourceFile.Xml(path, SourceFile.Bytes(path));

    /// <summary>An attribute that is one of a few words, in upper case.</summary>
    public static string? Word(XElement element, string name) => ((string?)element.Attribute(name))?.Trim().ToUpperInvariant();

    public InvalidDataException Error(XElement element, string cause) => SourceFile.Error(path, element, cause);

    public IEnumerable<XElement> Children(XElement parent, string name) => parent.Elements()
        .SelectMany(child => child.Name.LocalName == "include" ? Included(child) : [child])
        .Where(child => child.Name == name)
        .Select(Referenced);

    public XElement Child(XElement parent, string name) =>
        Children(parent, name).FirstOrDefault() ?? throw Error(parent, $"the {parent.Name} has no {name}.");

    /// <summary>An attribute that lists counts; none if it is absent.</summary>
    public long[] Sizes(XElement element, string name) =>
    [
        .. ((string?)element.Attribute(name) ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(word =>
            long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long size)
                ? size
                : throw Error(element, $"{name} holds {MshScanner.Quoted(word)}, which is no count.")),
    ];

    public Numbers Reals(XElement item) => Numbers.Of(Read<double>(item, out NumberType type, out int digits), type, digits);

    public int[] Integers(XElement item) => Read<int>(item, out _, out _);

    /// <summary>One search through all levels, at most, and no path within a condition: an XPath can take very long.</summary>
    [GeneratedRegex(@"^/?(/[\w*]+(\[[^/\[\]]*\])*)+$")]
    private static partial Regex PlainXPath();

    private XElement[] Included(XElement include)
    {
        string pointer = ((string?)include.Attribute("xpointer") ?? "").Trim();
        return include.Attribute("href") is null
            && pointer.StartsWith("xpointer(", StringComparison.Ordinal) && pointer[^1] == ')'
            ? Select(include, pointer["xpointer(".Length..^1])
            : throw Error(include, "only parts of the same file can be included, by xpointer(…).");
    }

    private XElement Referenced(XElement element)
    {
        for (int followed = 0; (string?)element.Attribute("Reference") is { } reference; followed++)
        {
            element = followed < MostReferences
                && Select(element, reference == "XML" ? element.Value : reference) is [var found, ..]
                ? found
                : throw Error(element, "the Reference leads nowhere.");
        }

        return element;
    }

    private XElement[] Select(XElement place, string xpath)
    {
        try
        {
            // A name in quotes may hold any character.
            string bare = string.Concat((xpath = xpath.Trim()).Split('"', '\'').Where((_, i) => i % 2 == 0));
            return selections.TryGetValue(xpath, out XElement[]? known) ? known
                : xpath.Length <= LongestXPath && PlainXPath().IsMatch(bare)
                    ? selections[xpath] = [.. Root.XPathSelectElements(xpath)]
                : throw new XPathException();
        }
        catch (Exception error) when (error is XPathException or InvalidOperationException or NotSupportedException)
        {
            throw Error(place, $"the XPath {MshScanner.Quoted(xpath)} is not a plain path to elements.");
        }
    }

    private T[] Read<T>(XElement item, out NumberType type, out int digits, bool maySelect = true)
        where T : unmanaged, INumberBase<T>
    {
        string kind = Word(item, "ItemType") ?? "UNIFORM";
        if (kind == "HYPERSLAB" && maySelect && Children(item, "DataItem").ToArray() is [var selection, var whole])
        {
            T[] items = Read<T>(whole, out type, out digits, maySelect: false);
            return Slab(item, items, Sizes(whole, "Dimensions"), Read<int>(selection, out _, out _, maySelect: false));
        }

        long[] shape = Sizes(item, "Dimensions");
        double count = shape.Aggregate(1.0, (product, size) => product * size);
        string number = Word(item, "NumberType") ?? Word(item, "DataType") ?? "FLOAT";
        long size = number.EndsWith("CHAR", StringComparison.Ordinal) ? 1 : Sizes(item, "Precision") is [var given] ? given : 4;
        (type, digits) = (default, Numbers.AllDigits);
        try
        {
            if (kind != "UNIFORM" || shape.Length == 0 || count > Array.MaxLength / 8)
            {
                throw new FormatException("it must be Uniform or a HyperSlab, with Dimensions that come to less than 2 GB.");
            }

            switch (Word(item, "Format") ?? "XML")
            {
                case "XML":
                    // Text keeps its digits whatever the Precision, which writers often leave at its default of 4.
                    type = item.Attribute("Precision") is not null && size == 4 && number == "FLOAT"
                        ? NumberType.Float32
                        : NumberType.Float64;
                    return TextNumbers.ReadAll<T>(Encoding.UTF8.GetBytes(item.Value), (long)count, out digits);
                case "HDF":
                    string address = item.Value.Trim();
                    int colon = address.Contains(":/", StringComparison.Ordinal)
                        ? address.LastIndexOf(":/", StringComparison.Ordinal)
                        : address.LastIndexOf(':');
                    return colon > 0
                        ? HdfArrays.Read<T>(
                            SourceFile.Beside(path, address[..colon]), address[(colon + 1)..], (int)count, out type)
                        : throw new FormatException("it must name FILE:/DATASET.");
                case "BINARY":
                    type = BinaryNumbers.TypeOf(number == "FLOAT", !number.StartsWith('U'), (int)Math.Min(size, 9))
                        ?? throw new FormatException("its Precision is unknown.");
                    byte[] bytes = SourceFile.Bytes(SourceFile.Beside(path, item.Value));
                    long start = Sizes(item, "Seek") is [var seek] ? seek : 0;
                    return start + count * size <= bytes.Length && Word(item, "Compression") is null or "RAW"
                        ? BinaryNumbers.Decode<T>(
                            bytes.AsSpan((int)start, (int)(count * size)), type, Word(item, "Endian") == "BIG")
                        : throw new FormatException("its binary file is cut off or compressed.");
                default:
                    throw new FormatException("its Format is not XML, HDF or Binary.");
            }
        }
        catch (FormatException error)
        {
            throw Error(item, $"the DataItem cannot be read: {error.Message}");
        }
    }

    /// <summary>The selection has a start for each axis, then a stride for each, then a count for each.</summary>
    private T[] Slab<T>(XElement item, T[] whole, long[] shape, int[] selection)
    {
        int rank = shape.Length;
        long[] places = [0];
        for (int axis = 0; axis < rank; axis++)
        {
            (long start, long stride, int count, long size) = selection.Length == 3 * rank && whole.Length > 0
                ? (selection[axis], selection[rank + axis], selection[2 * rank + axis], shape[axis])
                : (-1, 0, 0, 0L);
            places = start >= 0 && stride > 0 && count > 0 && start + stride * (count - 1) < size
                ? [.. places.SelectMany(place => Enumerable.Range(0, count).Select(i => place * size + start + stride * i))]
                : throw Error(item, "the HyperSlab does not fit its array.");
        }

        return Array.ConvertAll(places, place => whole[place]);
    }
}
