namespace DslMesh;

/// <summary>Sets names and numbers into a view, each where it covers no other. One that finds no room is left out.</summary>
internal sealed class Labels(Svg svg, Raster raster)
{
    private const double Radius = 8.5;

    private const int LongestName = 150;

    // The centres of discs of that radius which cover all that has been set.
    private readonly List<Point> taken = [];

    private View View => raster.View;

    /// <summary>Numbers vertices from 1. The ring of one that is hidden is grey.</summary>
    public void Number(IReadOnlyList<int> vertices)
    {
        Point[] places = [.. vertices.Select(vertex => View.ToPixels(raster.Scene.Positions[vertex]))];
        Point[] dots = [.. places.Where(View.Holds).Select(Flat)];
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
                svg.Badge(centre, Radius, i + 1, colour);
            }
        }
    }

    /// <summary>Writes the name of each facet group along one of its edges, outside the edge's cell.</summary>
    public void Name(Edges edges)
    {
        foreach ((int label, List<(Point From, Point To, Point Inside)> sides) in edges.Labelled.Index())
        {
            string name = Regions.NameOf(raster.Scene.Regions.Labels[label].Group);
            int width = Svg.WidthOf(name);
            if (sides.Count == 0 || width > LongestName)
            {
                continue;
            }

            Point[] middles = [.. sides.Select(side => 0.5 / Raster.SamplesPerPixel * (side.From + side.To))];
            Point centre = 0.5 * (middles.Aggregate(Point.Min) + middles.Aggregate(Point.Max));
            foreach (int i in Enumerable.Range(0, sides.Count).OrderBy(i => (middles[i] - centre).Length).Take(200))
            {
                (Point from, Point to, Point inside) = sides[i];
                Point along = Directions.Unit(to - from);
                along = along.X < -1e-3 || (along.X < 1e-3 && along.Y > 0) ? -1 * along : along;
                var down = new Point(-along.Y, along.X);
                Point at = middles[i] + (Point.Dot(inside - from, down) > 0 ? -11 : 11) * down;
                Point[] discs = [.. Enumerable.Range(0, 9).Select(k => at + (k / 8.0 - 0.5) * (width - Radius) * along)];
                if (Array.TrueForAll(discs, IsFree))
                {
                    taken.AddRange(discs);
                    at += 4.5 * down;
                    svg.Text(at.X, at.Y, name, "middle", Palette.OfLabel(label), double.RadiansToDegrees(Math.Atan2(along.Y, along.X)));
                    break;
                }
            }
        }
    }

    /// <summary>Frames what the next zoom shows.</summary>
    public void Frame(View next)
    {
        Point centre = View.ToPixels(next.Centre);
        var half = new Point(
            Math.Max(4, next.Width * View.Scale.X / next.Scale.X / 2), Math.Max(4, next.Height * View.Scale.Y / next.Scale.Y / 2));
        (Point low, Point high) = (Point.Max(centre - half, default), Point.Min(centre + half, new Point(View.Width, View.Height)));
        svg.Rectangle(low.X, low.Y, high.X - low.X, high.Y - low.Y, null, Palette.Mark);
    }

    private static Point Flat(Point point) => new(point.X, point.Y);

    private bool IsFree(Point centre) =>
        View.Holds(centre - new Point(Radius, Radius)) && View.Holds(centre + new Point(Radius, Radius))
        && taken.TrueForAll(other => (other - centre).Length > 2 * Radius);
}
