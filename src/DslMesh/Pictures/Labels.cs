namespace DslMesh;

/// <summary>Sets names and numbers into a view, each where it covers no other. One that finds no room is left out.</summary>
internal sealed class Labels(Svg svg, Raster raster)
{
    private const double Radius = 8.5;

    private const int LongestName = 150, Trials = 200;

    // The centres of discs of that radius which cover all that has been set, at first the names of the axes.
    private readonly List<Point> taken = [new(4, 4), new(raster.View.Width - 4, raster.View.Height - 4)];

    private View View => raster.View;

    /// <summary>Numbers vertices from 1. The ring of one that is hidden is grey.</summary>
    public void Number(IReadOnlyList<int> vertices)
    {
        Point[] places = [.. vertices.Select(vertex => View.ToPixels(raster.Scene.Positions[vertex]))];
        Point[] dots = [.. places.Where(View.Holds).Select(Flat)];
        List<(Point Centre, int Number, int Colour)> rings = [];
        foreach ((int i, Point at) in places.Index().Where(place => View.Holds(place.Item)))
        {
            bool isShown = raster.Shows(vertices[i]);
            int colour = isShown ? Palette.Mark : Palette.Frame;
            IEnumerable<Point> around =
                from distance in (double[])[16, 30, 46, 64]
                from eighth in (int[])[7, 1, 5, 3, 0, 6, 2, 4]
                select Flat(at) + distance * new Point(Math.Cos(eighth * Math.PI / 4), Math.Sin(eighth * Math.PI / 4));
            foreach (Point centre in around.Where(centre => (isShown || !View.IsZoom) && IsFree(centre)
                && Array.TrueForAll(dots, dot => (dot - centre).Length > Radius + 3)).Take(1))
            {
                taken.Add(centre);
                svg.Line(at, centre + Radius * Directions.Unit(Flat(at) - centre), colour);
                svg.Circle(at, 1.5, colour, colour);
                rings.Add((centre, i + 1, colour));
            }
        }

        // Last, so that no line crosses a number.
        rings.ForEach(ring => svg.Badge(ring.Centre, Radius, ring.Number, ring.Colour));
    }

    /// <summary>Writes the name of each facet group along one of its edges, off the body if it can.</summary>
    public void Name(Edges edges)
    {
        foreach ((int label, List<LabelledEdge> sides) in edges.Labelled.Index().Where(group => group.Item.Count > 0))
        {
            string name = Regions.NameOf(raster.Scene.Regions.Labels[label].Group);
            int width = Svg.WidthOf(name);
            Point[] middles = [.. sides.Select(side => side.Middle)];
            Point centre = 0.5 * (middles.Aggregate(Point.Min) + middles.Aggregate(Point.Max));
            Point[]? line = sides.Where((_, i) => width <= LongestName && i % (1 + sides.Count / Trials) == 0)
                .OrderBy(side => (side.Middle - centre).Length).Select(side => Beside(side, width))
                .Where(discs => Array.TrueForAll(discs, IsFree)).MinBy(discs => discs.Count(raster.Covers));
            if (line is not null)
            {
                taken.AddRange(line);
                double angle = Math.Atan2(line[^1].Y - line[0].Y, line[^1].X - line[0].X);
                Point at = 0.5 * (line[0] + line[^1]) + 4.5 * new Point(-Math.Sin(angle), Math.Cos(angle));
                svg.Text(at.X, at.Y, name, "middle", Palette.OfLabel(label), double.RadiansToDegrees(angle));
            }
        }
    }

    /// <summary>Frames what the next zoom shows.</summary>
    public void Frame(View next)
    {
        Point centre = View.ToPixels(next.Centre);
        var half = new Point(
            Math.Max(4, next.Width * View.Scale.X / next.Scale.X / 2),
            Math.Max(4, next.Height * View.Scale.Y / next.Scale.Y / 2));
        Point low = Point.Max(centre - half, default), high = Point.Min(centre + half, new Point(View.Width, View.Height));
        svg.Rectangle(low.X, low.Y, high.X - low.X, high.Y - low.Y, null, Palette.Mark);
    }

    /// <summary>Points in reading order along a text that lies beside an edge, outside its cell.</summary>
    private static Point[] Beside(LabelledEdge edge, int width)
    {
        Point along = Directions.Unit(edge.To - edge.From);
        along = along.X < -1e-3 || (along.X < 1e-3 && along.Y > 0) ? -1 * along : along;
        var down = new Point(-along.Y, along.X);
        Point at = edge.Middle + (Point.Dot(edge.Inside - edge.From, down) > 0 ? -11 : 11) * down;
        return [.. Enumerable.Range(0, 9).Select(i => at + (i / 8.0 - 0.5) * Math.Max(1, width - Radius) * along)];
    }

    private static Point Flat(Point point) => new(point.X, point.Y);

    private bool IsFree(Point centre) =>
        View.Holds(centre - new Point(Radius, Radius)) && View.Holds(centre + new Point(Radius, Radius))
        && taken.TrueForAll(other => (other - centre).Length > 2 * Radius);
}
