using System.Text.RegularExpressions;

namespace DslMesh.Manual.Tests;

/// <summary>A limit or a figure stands on one page, and the others link to it. So a link must not break.</summary>
public partial class LinkTests
{
    private static readonly string Manual = Path.Combine(AppContext.BaseDirectory, "manual");

    private static readonly Dictionary<string, string> Pages =
        Directory.GetFiles(Manual, "*.md").ToDictionary(path => Path.GetFileName(path), File.ReadAllText);

    [Fact]
    public void EachLinkBetweenPagesReachesItsHeading()
    {
        string[] broken =
        [
            .. from page in Pages
               from Match link in Link().Matches(page.Value)
               let target = link.Groups["page"].Success ? Pages.GetValueOrDefault(link.Groups["page"].Value) : page.Value
               let anchor = link.Groups["anchor"]
               where target is null || (anchor.Success && !Anchors(target).Contains(anchor.Value))
               select $"{page.Key}: {link}",
        ];
        Assert.True(broken.Length == 0, string.Join('\n', broken));
    }

    [Fact]
    public void TheReadmeLinksToEachPage() => Assert.All(
        Pages.Keys.Except(["README.md"]), page => Assert.Contains($"](docs/{page})", Pages["README.md"]));

    private static IEnumerable<string> Anchors(string page) => page.Split('\n').Where(line => line.StartsWith('#'))
        .Select(line => string.Concat(line.Trim('#', ' ', '\r').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-')))
        .Select(heading => heading.Replace(' ', '-').ToLowerInvariant());

    [GeneratedRegex(@"\]\((?!\))((docs/)?(?<page>[a-z-]+\.md))?(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();
}
