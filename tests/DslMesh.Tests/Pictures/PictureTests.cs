using System.Globalization;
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
        double unit = (lengths[0] - lengths[1]) / 5;
        Assert.Equal(1.5 * Math.PI + 2, lengths[1] / unit, 0.01);
        Assert.Equal(0.75 * Math.PI, Paths(picture, filled: true).Sum(path => Pieces(path).Sum(Area)) / (unit * unit), 0.01);
    }

    [Fact]
    public void AreasAndEdgesMatchTheMesh()
    {
        XElement picture = XElement.Parse(new MeshPicture(Domains.LShape().WithCellGroup(1, null, p => p.Y < 0)).ToSvg());
        double[] areas = [.. Paths(picture, filled: true).Select(path => Pieces(path).Sum(Area)).Order()];
        double[] lengths = [.. Paths(picture, filled: false).Select(path => Pieces(path).Sum(Length))];
        double unit = lengths[1] / 8;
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
        Assert.Equal(Picture(default), Picture(new Point(5, 7)));
        AssertMentions(Picture(default), " 6.3e29<");

        static string Picture(Point centre) =>
            new MeshPicture(RefinedAt(MeshChecks.Mapped(Domains.LShape(), p => p + centre), 0, 202))
            {
                ZoomTo = centre,
                Zooms = 1
            }.ToSvg();
    }

    [Fact]
    public void AFieldShowsItsRange()
    {
        MeshFile.Write(PathOf("u.svg"), Sampled(Domains.Square(), 2, p => 1000 + p.X * p.X));
        XElement picture = XElement.Load(PathOf("u.svg"));
        Assert.Equal(["1000", "1001"], Texts(picture).TakeLast(2));
        Assert.Equal(20, Paths(picture, filled: true).Count());
    }

    [Fact]
    public void ASolidIsCutOpenIfItsFieldVanishesOnTheSurface()
    {
        MeshFile.Write(PathOf("u.svg"), Sampled(Domains.Cube(), 1, p => 3 - 3 * p.MaxNorm));
        Assert.Equal(["0", "3"], Texts(XElement.Load(PathOf("u.svg"))).TakeLast(2));
    }

    [Fact]
    public void ASolidIsCutOpenIfItsFieldVariesOnTheSurfaceToo()
    {
        MeshFile.Write(PathOf("u.svg"), Sampled(Domains.Cube(), 1, p => p == default ? 7 : p.X));
        Assert.Equal("7", Texts(XElement.Load(PathOf("u.svg"))).Last());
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

    private static IEnumerable<string> Texts(XElement picture) => picture.Descendants(Svg + "text").Select(text => text.Value);

    private static IEnumerable<XElement> Paths(XElement picture, bool filled) =>
        picture.Descendants(Svg + "path").Where(path => (string?)path.Attribute("fill") != "none" == filled);

    /// <summary>The steps after each move of a path.</summary>
    private static IEnumerable<Point[]> Pieces(XElement path) => path.Attribute("d")!.Value.Split('m').Skip(1).Select(piece =>
        piece.TrimEnd('z').Split(' ').Select(n => double.Parse(n, CultureInfo.InvariantCulture)).Chunk(2).Skip(1)
            .Select(step => new Point(step[0], step[1])).ToArray());

    private static double Length(Point[] steps) => steps.Sum(step => step.Length);

    private static double Area(Point[] steps) =>
        steps.Aggregate((At: default(Point), Area: 0.0),
            (sum, step) => (sum.At + step, sum.Area + Point.Cross(sum.At, step).Z / 2)).Area;
}
