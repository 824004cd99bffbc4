using System.Net;
using System.Text.RegularExpressions;

namespace DslMesh.Tool.Tests;

public sealed class ReportTests : CommandTests
{
    private string Page => File.ReadAllText(PathOf("r.html"));

    private int Pictures => Page.AsSpan().Count("<svg");

    [Fact]
    public void ShowsTheFieldTheRatesTheMeshAndEachPointWithNamesAsText()
    {
        const string Name = "</td></svg><script>alert(1)</script>&amp;";
        Given(LShape.WithCellGroup(2, Name, _ => true));
        Succeeds("solve ./in.msh -o ./u.vtu --degree 2 --cells 1500 --source 1 --report ./r.html --coefficient", Name + "=1");
        Assert.Equal(3 + 6, Pictures);
        Assert.Contains($"<td>{WebUtility.HtmlEncode(Name)}</td>", Page);
        Assert.Contains("<td>0.666667, 1.33333", Page);
        Assert.DoesNotMatch(@"<\?xml|<script|<link|<img|src=|href=|@import|url\((?!#)|NaN", Page);

        // The last rates of the graded and the uniform series: about p/2 and γ/2.
        Assert.Matches(
            new Regex(@"<td>(0\.[89]|1\.[01])\d</td></tr></tbody>.*<td>0\.[2-4]\d</td></tr></tbody>", RegexOptions.Singleline),
            Page);
    }

    [Fact]
    public void OpensWithTheAnswerAndLabelsConditionsAndPoints()
    {
        const string Name = "<b>hot & wet";
        Given(Domains.LShape().WithBoundaryGroup(7, Name, p => p.Y == 1));
        Succeeds("solve ./in.msh --source 1 --tolerance 1e-3 --report ./r.html --robin", Name + "=2,5");
        string page = WebUtility.HtmlDecode(Page);
        Assert.Matches("(?s)<h2>Answer.*Energy.*±.*Uncertainty", page[..page.IndexOf("<svg", StringComparison.Ordinal)]);
        Assert.DoesNotContain("<b>", Page);
        Assert.Contains($">{Name}: Robin, H = 2, T = 5</text>", page);
        Assert.Contains(">rest of the boundary: u = 0</text>", page);
        Assert.Contains("<tr><td>1</td><td>(0, 0)</td><td>0.666667", page);

        // The first ring stands 16 pixels from the middle of the mesh's frame, at 240.
        Assert.Matches("""<circle cx="251.3" cy="228.7" [^>]*>\s*<text [^>]*>1</text>""", page);
    }

    [Fact]
    public void SaysWhichOfManyPointsAreLeftOut()
    {
        // A star with 50 re-entrant and 50 convex corners.
        const int Rays = 100;
        var tips = Enumerable.Range(0, Rays).Select(i => (Radius: 9 + i % 2, Angle: Math.Tau * i / Rays));
        Given(Mesh.Create(
            2,
            [0, 0, .. tips.SelectMany(tip => new[] { tip.Radius * Math.Cos(tip.Angle), tip.Radius * Math.Sin(tip.Angle) })],
            [.. Enumerable.Range(0, Rays).SelectMany(i => new[] { 0, 1 + i, 1 + (i + 1) % Rays })]));
        Assert.Contains("Left out: 80 more", Succeeds("info ./in.msh --report ./r.html"));
        Assert.Equal(1 + HtmlReport.FewZooms, Pictures);
        Assert.Contains($"{Rays - HtmlReport.FewZooms} further points are left out", Page);
    }
}
