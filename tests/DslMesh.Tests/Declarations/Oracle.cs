using System.Reflection;

namespace DslMesh.Tests.Declarations;

/// <summary>Calls the user's own methods of a decomposition, with coordinates computed by the book.</summary>
internal sealed class Oracle(IDecomposition u)
{
    private const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private readonly MethodInfo[] methods =
        [.. u.GetType().GetMethods(Any)
            .Where(method => method.IsDefined(typeof(SingularAttribute)) || method.IsDefined(typeof(RegularAttribute)))];

    public double Value(Point p) => methods.Sum(method => Call(method, p));

    /// <summary>The sum of the sizes of the parts, and at least 1.</summary>
    public double Size(Point p) => Math.Max(1, methods.Sum(method => Math.Abs(Call(method, p))));

    /// <summary>Central differences of sixth order.</summary>
    public (Point Gradient, double Laplacian) Differences(Point p, double h)
    {
        double[] first = [0, 3.0 / 4, -3.0 / 20, 1.0 / 60], second = [-49.0 / 36, 3.0 / 2, -3.0 / 20, 1.0 / 90];
        (Point gradient, double laplacian) = (default, 0);
        foreach (Point axis in new Point[] { new(1, 0), new(0, 1), new(0, 0, 1) }.Take(u.Dimension))
        {
            for (int i = 0; i < first.Length; i++)
            {
                double ahead = Value(p + (i * h * axis)), behind = Value(p - (i * h * axis));
                gradient += first[i] * (ahead - behind) / h * axis;
                laplacian += second[i] * (ahead + behind) / (h * h);
            }
        }

        return (gradient, laplacian);
    }

    private static Point PointOf(double[] coordinates) => new(coordinates[0], coordinates[1], coordinates.ElementAtOrDefault(2));

    private static Point Unit(Point vector) => 1 / vector.Length * vector;

    private double Call(MethodInfo method, Point p)
    {
        SingularAttribute singular = method.GetCustomAttribute<SingularAttribute>() ?? new();
        (Point center, Point meridian, Point axis) = Placement(singular);
        Point offset = p - center, n = Unit(offset);
        double along = Point.Dot(n, meridian), across = Point.Dot(n, Point.Cross(axis, meridian)),
            theta = Math.Atan2(across, along);
        object[] arguments =
        [
            .. method.GetParameters().Select(parameter => parameter.Name switch
            {
                "r" => offset.Length,
                "theta" or "θ" => theta - (Math.Tau * Math.Floor((theta - singular.Cut) / Math.Tau)),
                "phi" or "φ" => Math.Atan2(double.Hypot(along, across), Point.Dot(n, axis)),
                ['n', var letter] => n[letter - 'x'],
                var name => p[name![0] - 'x'],
            }),
        ];
        return (double)method.Invoke(u, arguments)!;
    }

    private (Point Center, Point Meridian, Point Axis) Placement(SingularAttribute singular)
    {
        if (singular.Frame is { } name)
        {
            object? given = u.GetType().GetMember(name, Any).Single() switch
            {
                FieldInfo field => field.GetValue(u),
                PropertyInfo property => property.GetValue(u),
                var method => ((MethodInfo)method).Invoke(u, null),
            };
            Frame frame = given as Frame? ?? new Frame((Point)given!);
            return (frame.Center, frame.Meridian, frame.Axis);
        }

        Point axis = Unit(PointOf(singular.Axis ?? [0, 0, 1]));
        Point meridian = PointOf(singular.Meridian ?? [Math.Cos(singular.Direction), Math.Sin(singular.Direction)]);
        return (PointOf(singular.At ?? [0, 0]), Unit(meridian - (Point.Dot(meridian, axis) * axis)), axis);
    }
}
