using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The sections of MSH 2.0 to 2.2, where each element names its own physical group.</summary>
internal sealed class Msh22Parser(MshScanner scanner, MshContents contents) : MshParser(scanner, contents)
{
    private MshElementType? type;
    private int typeNumber;
    private int group;
    private bool partitioned;

    protected override bool TryReadSection(string section)
    {
        switch (section)
        {
            case "Nodes" or "ParametricNodes":
                ReadNodes(parametric: section != "Nodes");
                return true;
            case "Elements":
                ReadElements();
                return true;
            default:
                return base.TryReadSection(section);
        }
    }

    private void ReadNodes(bool parametric)
    {
        int count = Scanner.Count(Scanner.TextSize(), 4, "nodes");
        Scanner.StartData();
        Contents.Nodes.Reserve(count);
        for (int i = 0; i < count; i++)
        {
            long line = Scanner.StartRecord();
            ReadNodeTag();
            ReadPoint();
            if (parametric)
            {
                int dimension = Scanner.Integer();
                Scanner.Integer();
                SkipReals(dimension is 1 or 2 ? dimension : 0);
            }

            Scanner.EndRecord(line);
        }
    }

    private void ReadElements()
    {
        int left = Scanner.Count(Scanner.TextSize(), 2, "elements");
        Scanner.StartData();
        while (left > 0)
        {
            if (!Scanner.IsBinary)
            {
                long line = Scanner.StartRecord();
                ReadElement(Scanner.Size(), Scanner.Integer(), Scanner.Integer(), line, left--);
                continue;
            }

            (int number, int count, int labels) = (Scanner.Integer(), Scanner.Integer(), Scanner.Integer());
            if (count < 0 || count > left)
            {
                throw Scanner.Error(Invariant($"a block announces the count {count}, but {left} elements are left."));
            }

            for (int i = 0; i < count; i++)
            {
                ReadElement(Scanner.Size(), number, labels, Scanner.Line, left--);
            }
        }

        if (partitioned)
        {
            Contents.Notice(PartitionNotice);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadElement(long tag, int number, int labels, long line, int left)
    {
        bool isNewType = number != typeNumber || type is null;
        if (isNewType)
        {
            (type, typeNumber) = (FindType(number, tag), number);
            if (type.Shape >= MshShape.Triangle && Contents[type.Shape].Count == 0)
            {
                Contents[type.Shape].Reserve(left);
            }
        }

        // The labels are the physical group, the entity, the number of partitions, and the partitions, which are negative
        // where the element is a ghost.
        (int physical, bool isOwn) = (0, labels <= 3);
        for (int i = labels >= 0 ? 0 : throw Scanner.Error("the number of tags is negative."); i < labels; i++)
        {
            int label = Scanner.Integer();
            physical = i == 0 ? (int)(Math.Abs((long)label) & int.MaxValue) : physical;
            partitioned |= i == 3 && label > 1;
            isOwn |= i == 2 ? label <= 0 : i > 2 && label >= 0;
        }

        if (isNewType || physical != group)
        {
            Contents.Groups.TryAdd((MshElementType.DimensionOf(type!.Shape), physical), [physical]);
        }

        group = physical;
        if (isOwn)
        {
            ReadElementNodes(type!, tag, line, physical);
        }
        else
        {
            SkipGhost(type!, line);
        }
    }
}
