using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace DslMesh.Tests;

public class PictureTests : TestFiles
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Fact]
    public void NamesStayText()
    {
        const string Title = "</title><script>alert(1)</script> & \u0002";
        XElement picture = XElement.Parse(new MeshPicture(WithGroups(2)) { Title = Title }.ToSvg());
        Assert.Empty(picture.Descendants(Svg + "script"));
        Assert.Contains(Title[..^1] + "\uFFFD", Texts(picture));
        Assert.Contains("<lower> & \"wet\" + group 9", Texts(picture));
    }

    [Fact]
    public void CurvedCellsAreDrawnCurved()
    {
        XElement picture = XElement.Parse(new MeshPicture(RoundMeshes.Sector()).ToSvg());
        double[] lengths = [.. Paths(picture, filled: false).Select(path => Pieces(path).Sum(Length))];
        double boundary = lengths[1..].Sum(), unit = (lengths[0] - boundary) / 5;
        Assert.Equal(1.5 * Math.PI + 2, boundary / unit, 0.01);
        Assert.Equal(0.75 * Math.PI, Paths(picture, filled: true).Sum(path => Pieces(path).Sum(Area)) / (unit * unit), 0.01);
    }

    [Fact]
    public void AreasAndEdgesMatchTheMesh()
    {
        XElement picture = XElement.Parse(new MeshPicture(Domains.LShape().WithCellGroup(1, null, p => p.Y < 0)).ToSvg());
        double[] areas = [.. Paths(picture, filled: true).Select(path => Pieces(path).Sum(Area)).Order()];
        double[] lengths = [.. Paths(picture, filled: false).Select(path => Pieces(path).Sum(Length))];
        double unit = lengths[2] / 8;
        Assert.Equal(unit, lengths[1], 0.01 * unit);
        Assert.Equal((10 + 3 * Math.Sqrt(2)) * unit, lengths[0], 0.01 * unit);
        Assert.Equal(1, areas[0] / (unit * unit), 0.01);
        Assert.Equal(2, areas[1] / (unit * unit), 0.01);
    }

    [Fact]
    public void HiddenEdgesAreLeftOut()
    {
        // A small tetrahedron lies behind the large one, as seen from (1, 0.62, 0.55).
        double[] front = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], shift = [-0.1, -0.062, -0.055];
        Mesh one = Mesh.Create(3, front, [0, 1, 2, 3]);
        Mesh two =
            Mesh.Create(3, [.. front, .. front.Select((x, i) => 0.01 * x + 0.2 + 5 * shift[i % 3])], [0, 1, 2, 3, 4, 5, 6, 7]);
        Assert.Equal(Drawn(one), Drawn(two), 1.0);

        static double Drawn(Mesh mesh) =>
            Paths(XElement.Parse(new MeshPicture(mesh).ToSvg()), filled: false).SelectMany(Pieces).Sum(Length);
    }

    [Fact]
    public void DeepZoomsAreTheSameAnywhere()
    {
        Assert.Equal(Zoom(default), Zoom(new Point(5, 7)));
        AssertMentions(Zoom(default), "width 5e−30<");

        static string Zoom(Point centre)
        {
            Mesh mesh = RefinedAt(MeshChecks.Mapped(Domains.LShape(), p => p + centre), 0, 202);
            XElement picture = XElement.Parse(new MeshPicture(mesh) { ZoomTo = centre, Zooms = 1 }.ToSvg());
            return string.Concat(picture.Elements(Svg + "g").Last().Elements());
        }
    }

    [Fact]
    public void ZoomsShowTheThicknessOfAPartBeforeTheSmallestCells()
    {
        Mesh strip = RefinedAt(MeshChecks.Mapped(Domains.LShape(), p => new Point(p.X, 0.01 * p.Y)), 0, 100);
        double[] widths = [.. Texts(XElement.Parse(new MeshPicture(strip) { ZoomTo = default(Point) }.ToSvg()))
            .Where(text => text.StartsWith("width", StringComparison.Ordinal)).Select(text => Number(text[6..]))];
        Assert.Contains(widths, width => width is >= 0.02 and <= 0.1);
        Assert.InRange(widths[^1], 1e-16, 1e-13);
    }

    [Theory]
    [InlineData(0.1, 1)]
    [InlineData(1e-4, 1000)]
    public void ALongPartFillsItsFrameAndItsTicksAreTrue(double thickness, int stretch)
    {
        Mesh strip = MeshChecks.Mapped(Domains.Square(), p => new Point(p.X + 3, thickness * p.Y));
        XElement picture = XElement.Parse(new MeshPicture(strip).ToSvg());
        Assert.InRange((double)picture.Attribute("width")! / (double)picture.Attribute("height")!, 3, 8);
        Assert.Equal(stretch > 1, Texts(picture).Last().EndsWith($"y stretched × {stretch}", StringComparison.Ordinal));
        double length = Place("4", "x") - Place("2", "x");
        double height = Place(stretch > 1 ? "−0.0001" : "−0.1", "y") - Place("0", "y");
        Assert.Equal(length * thickness * stretch / 2, height, 0.5);
        Assert.Equal(length * 2 * height, Paths(picture, filled: true).Sum(path => Pieces(path).Sum(Area)) / 25, length);

        double Place(string label, string axis) =>
            (double)picture.Descendants(Svg + "text").Single(text => text.Value == label).Attribute(axis)!;
    }

    [Fact]
    public void ContourLinesLieAtRoundValues()
    {
        // The circles x² + y² = 0.05, 0.1, …, 0.95, around which the field is flat.
        LagrangeFunction u = Sampled(Domains.Square().RefineUniformly(8), 4, p => Math.Min(0.97, p.X * p.X + p.Y * p.Y));
        XElement picture = XElement.Parse(new MeshPicture(u.Mesh) { Field = u }.ToSvg());
        double[] lengths = [.. Paths(picture, filled: false).Select(path => Pieces(path).Sum(Length))];
        Assert.Equal(Enumerable.Range(1, 19).Sum(i => Math.Tau * Math.Sqrt(0.05 * i)), 8 * lengths[0] / lengths[1], 0.3);
    }

    [Fact]
    public void ADeformedBodyIsDrawnOverItsOutlineAtRest()
    {
        Mesh mesh = Domains.Square();
        LagrangeFunction x = Sampled(mesh, 2, p => 1e-6 * p.Y * p.Y), y = Sampled(mesh, 2, _ => 0);
        XElement picture = XElement.Parse(new MeshPicture(mesh) { Field = y, Deformation = new Deformation([x, y]) }.ToSvg());
        double[] lengths = [.. Paths(picture, filled: false).Select(path => Pieces(path).Sum(Length))];
        Assert.Contains("displacement × 200000", Texts(picture));

        // Two sides are the parabola x = y²/5.
        Assert.Equal(4 + 2 * (Math.Sqrt(1.16) + Math.Asinh(0.4) / 0.4), 8 * lengths[1] / lengths[0], 0.005);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void TheFicheraDomainIsCutThroughItsCorner(int sign)
    {
        // The peak lies inside, on the diagonal behind the corner.
        Mesh mesh = MeshChecks.Mapped(Domains.Fichera(), p => new Point(sign * p.X, sign * p.Y, p.Z)).RefineUniformly(3);
        LagrangeFunction u = Sampled(mesh, 1, p => p == new Point(-0.5 * sign, -0.5 * sign, -0.5) ? 7 : 0);
        string picture = new MeshPicture(mesh) { Field = u, ZoomTo = default(Point), Zooms = 0 }.ToSvg();
        Assert.Equal("0 to 7", Texts(XElement.Parse(picture)).Last());
    }

    [Fact]
    public void APanelStopsWhileItIsDrawn()
    {
        using var stop = new CancellationTokenSource();
        LagrangeFunction u = Sampled(Domains.Square(), 2, p => p.X);
        var scene = new Scene(new Regions(u.Mesh, [], null, stop.Token), new Shot(null, 0, true, true, null), stop.Token);
        var raster = new Raster(scene, View.Zoom(1, 100, default, default), null);
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => new FieldImage(raster, u));
    }

    [Fact]
    public void AFieldShowsItsRange()
    {
        MeshFile.Write(PathOf("u.svg"), Sampled(Domains.Square(), 2, p => 1000 + p.X * p.X));
        XElement picture = XElement.Load(PathOf("u.svg"));
        Assert.Equal(["1000.6", "1000.8", "1001", "1000 to 1001"], Texts(picture).TakeLast(4));
        Assert.Equal(20, Paths(picture, filled: true).Count());
    }

    [Fact]
    public void ASolidIsCutOpenIfItsFieldVanishesOnTheSurface()
    {
        MeshFile.Write(PathOf("u.svg"), Sampled(Domains.Cube(), 1, p => 3 - 3 * p.MaxNorm));
        Assert.Equal("0 to 3", Texts(XElement.Load(PathOf("u.svg"))).Last());
    }

    [Fact]
    public void ASolidIsCutOpenIfItsFieldVariesOnTheSurfaceToo()
    {
        MeshFile.Write(PathOf("u.svg"), Sampled(Domains.Cube(), 1, p => p == default ? 7 : p.X));
        Assert.Equal("−1 to 7", Texts(XElement.Load(PathOf("u.svg"))).Last());
    }

    [Fact]
    public void TheCutLiesAwayFromTheBoundary()
    {
        Point apex = Cutaway.Apex(Sampled(Domains.Fichera().RefineUniformly(6), 1, p => p.X))!.Value;
        Assert.All([apex.X, apex.Y, apex.Z], x => Assert.InRange(Math.Abs(x), 0.25, 0.75));
    }

    [Fact]
    public void CellsBelowAPixelTakeNoRoom() =>
        Assert.InRange(new MeshPicture(Domains.Square().RefineUniformly(15)).ToSvg().Length, 1000, 20_000);

    private static double Number(string text) => double.Parse(text.Replace('−', '-'), CultureInfo.InvariantCulture);

    private static IEnumerable<string> Texts(XElement picture) => picture.Descendants(Svg + "text").Select(text => text.Value);

    private static IEnumerable<XElement> Paths(XElement picture, bool filled) =>
        picture.Descendants(Svg + "path").Where(path => (string?)path.Attribute("fill") != "none" == filled);

    /// <summary>The steps after each move of a path.</summary>
    private static IEnumerable<Point[]> Pieces(XElement path) => path.Attribute("d")!.Value.Split('m').Skip(1).Select(piece =>
        Regex.Matches(piece, @"-?\d+").Select(match => Number(match.Value)).Chunk(2).Skip(1)
            .Select(step => new Point(step[0], step[1])).ToArray());

    private static double Length(Point[] steps) => steps.Sum(step => step.Length);

    private static double Area(Point[] steps) =>
        steps.Aggregate((At: default(Point), Area: 0.0),
            (sum, step) => (sum.At + step, sum.Area + Point.Cross(sum.At, step).Z / 2)).Area;
}
