using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace DslMesh;

/// <summary>
/// The names of groups in an MSH file. One that other programs cannot read is written as a stand-in, and whole in a section
/// that they skip.
/// </summary>
internal static partial class MshNames
{
    public const string WholeSection = "DslMeshNames";

    /// <summary>Before MSH 2.1, a name belongs to its number in every dimension.</summary>
    public const int AnyDimension = -1;

    private const int LongestName = 127, CharactersInLine = 1000;

    /// <summary>What $PhysicalNames holds for each named group.</summary>
    public static Dictionary<MeshGroup, string> StandIns(IEnumerable<MeshGroup> groups)
    {
        MeshGroup[] named = [.. groups.Where(group => group.Name is not null)];
        HashSet<string> taken = [.. named.Select(group => group.Name!)];
        return named.ToDictionary(group => group, group =>
        {
            string name = Readable(group.Name!, LongestName);
            for (int copy = 2; name != group.Name && !taken.Add(name); copy++)
            {
                string mark = Invariant($" ({copy})");
                name = Readable(group.Name!, LongestName - mark.Length) + mark;
            }

            return name;
        });
    }

    public static void Write(MshOutput output, Dictionary<MeshGroup, string> standIns)
    {
        if (standIns.Count > 0)
        {
            output.TextLine($"$PhysicalNames\n{standIns.Count}");
            foreach ((MeshGroup group, string name) in standIns)
            {
                output.TextLine($"{group.Dimension} {group.Number} \"{name}\"");
            }

            output.TextLine($"$EndPhysicalNames");
        }
    }

    /// <summary>For each changed name: its group, a count of words, the stand-in, and the name in those words.</summary>
    public static void WriteWhole(MshOutput output, Dictionary<MeshGroup, string> standIns)
    {
        KeyValuePair<MeshGroup, string>[] changed = [.. standIns.Where(entry => entry.Key.Name != entry.Value)];
        if (changed.Length > 0)
        {
            output.TextLine($"${WholeSection}\n{changed.Length}");
            foreach ((MeshGroup group, string standIn) in changed)
            {
                char[][] words = [.. Uri.EscapeDataString(group.Name!).Chunk(CharactersInLine)];
                output.TextLine($"{group.Dimension} {group.Number} {words.Length} {Uri.EscapeDataString(standIn)}");
                Array.ForEach(words, word => output.TextLine($"{new string(word)}"));
            }

            output.TextLine($"$End{WholeSection}");
        }
    }

    public static void Read(MshScanner scanner, MshContents contents)
    {
        for (int left = scanner.Count(scanner.TextSize(), 1, "names"); left > 0; left--)
        {
            ReadOnlySpan<byte> bytes = scanner.NextLine();
            bool isUtf8 = Utf8.IsValid(bytes);
            string line = (isUtf8 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
            if (NameLine().Match(line) is not { Success: true, Groups: var parts })
            {
                throw scanner.Error($"expected a whole number in $PhysicalNames, but found {MshScanner.Quoted(line)}."
                    + (line.StartsWith('$') ? " The section holds less than its counts announce." : ""));
            }

            string name = parts["name"].Value;
            if (name.StartsWith('"'))
            {
                name = name.LastIndexOf('"') is > 0 and var close
                    ? name[1..close]
                    : throw scanner.Error("the name has no closing quotation mark.");
            }

            int dimension = parts["dimension"].Success ? Number(parts["dimension"]) : AnyDimension;
            contents.GroupNames[(dimension, Number(parts["number"]))] = name;
            if (!isUtf8)
            {
                contents.Notice($"A name is not UTF-8; as Windows-1252 it reads {MshScanner.Quoted(name)}.");
            }
        }

        int Number(Group digits) => int.TryParse(digits.ValueSpan, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw scanner.Error($"{MshScanner.Quoted(digits.Value)} is out of range.");
    }

    /// <summary>A name that was edited since the file was written stays as it is.</summary>
    public static void ReadWhole(MshScanner scanner, MshContents contents)
    {
        for (int left = scanner.Count(scanner.TextSize(), 1, "names"); left > 0; left--)
        {
            (int, int) group = (scanner.TextInteger(), scanner.TextInteger());
            (int words, string standIn) = (scanner.TextInteger(), Uri.UnescapeDataString(scanner.Word()));
            string name =
                Uri.UnescapeDataString(string.Concat(Enumerable.Range(0, Math.Max(0, words)).Select(_ => scanner.Word())));
            if (contents.GroupNames.GetValueOrDefault(group) == standIn && !name.ContainsAny('\r', '\n'))
            {
                contents.GroupNames[group] = name;
            }
        }
    }

    /// <summary>Gives each name without a dimension to the groups of its number.</summary>
    public static void Place(MshContents contents)
    {
        ILookup<int, int> dimensions = contents.Groups
            .SelectMany(owner => owner.Value.Select(number => (Number: number, owner.Key.Dimension)))
            .ToLookup(group => group.Number, group => group.Dimension);
        foreach (((_, int number), string name) in contents.GroupNames.Where(e => e.Key.Dimension == AnyDimension).ToArray())
        {
            contents.GroupNames.Remove((AnyDimension, number));
            foreach (int dimension in dimensions[number])
            {
                contents.GroupNames.TryAdd((dimension, number), name);
            }

            if (!dimensions.Contains(number))
            {
                contents.Notice(Invariant($"The group {number} {MshScanner.Quoted(name)} holds nothing, and is dropped."));
            }
        }
    }

    /// <summary>Gmsh ends a name at a quotation mark or after 127 bytes, and meshio takes a backslash for an escape.</summary>
    private static string Readable(string name, int mostBytes)
    {
        Utf8.FromUtf16(name, new byte[mostBytes], out int fitting, out _);
        string text = name[..fitting].Replace('"', '\'').Replace(@"\\", "//", StringComparison.Ordinal);
        return text.EndsWith('\\') ? text[..^1] + '/' : text;
    }

    [GeneratedRegex("""^(\+?(?<dimension>[0-9]+)[ \t]+(?=[+-]?[0-9]+([ \t"]|$)))?[+-]?(?<number>[0-9]+)[ \t]*(?<name>.*)$""")]
    private static partial Regex NameLine();
}
