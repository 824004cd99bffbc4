using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>The sections of MSH 4.1, where nodes and elements come in blocks, and entities carry the physical groups.</summary>
internal sealed class Msh41Parser(MshScanner scanner, MshContents contents) : MshParser(scanner, contents)
{
    private readonly HashSet<int> ghostEntities = [];

    protected override bool TryReadSection(string section)
    {
        Action? read = section switch
        {
            "Entities" => () => ReadEntities(partitioned: false),
            "PartitionedEntities" => ReadPartitions,
            "Nodes" or "ParametricNodes" => () => ReadBlocks("nodes", 4, Contents.Nodes.Reserve, ReadNodeBlock),
            "Elements" => () => ReadBlocks("elements", 2, null, ReadElementBlock),
            _ => null,
        };
        if (read is null)
        {
            return base.TryReadSection(section);
        }

        Scanner.StartData();
        read();
        return true;
    }

    private void ReadPartitions()
    {
        Contents.Notice(PartitionNotice);
        Scanner.Size();
        for (int left = Scanner.Count(Scanner.Size(), 2, "ghost entities"); left > 0; left--)
        {
            ghostEntities.Add(Scanner.Integer());
            Scanner.Integer();
        }

        ReadEntities(partitioned: true);
    }

    private void ReadEntities(bool partitioned)
    {
        int[] counts = [.. Enumerable.Range(0, 4).Select(_ => Scanner.Count(Scanner.Size(), 5, "entities"))];
        (HashSet<string> boxes, bool hasTopology) = ([], counts[0] > 0);
        for (int dimension = 0; dimension < counts.Length; dimension++)
        {
            for (int i = 0; i < counts[dimension]; i++)
            {
                (int tag, int parentDimension) = (Scanner.Integer(), dimension);
                if (partitioned)
                {
                    parentDimension = Scanner.Integer();
                    Scanner.Integer();
                    ReadTags("partitions");
                }

                boxes.Add(ReadBoundingBox(dimension == 0 ? 3 : 6));

                // A sign is an orientation. A border between partitions repeats the groups of the region that it cuts.
                int[] groups = [.. ReadTags("physical groups").Where(number => number != int.MinValue).Select(Math.Abs)];
                Contents.Groups[(dimension, tag)] = parentDimension == dimension ? [.. groups.Distinct()] : [];
                hasTopology |= dimension > 0 && ReadTags("bounding entities").Length > 0;
            }
        }

        // Our own files have one box for all entities, no topology, and a 0 only to fill in beside real groups.
        Contents.MayMeanTagZero = hasTopology || boxes.Count > 1 || Contents.Groups.Values.All(groups => groups is [] or [0]);
    }

    /// <summary>The box of an empty entity may be spelt "inf" or "nan", which matters to nobody.</summary>
    private string ReadBoundingBox(int numbers) => string.Join(
        ' ', Enumerable.Range(0, numbers).Select(_ => Scanner.IsBinary ? Invariant($"{Scanner.Real()}") : Scanner.Word()));

    private int[] ReadTags(string items) =>
        [.. Enumerable.Range(0, Scanner.Count(Scanner.Size(), 1, items)).Select(_ => Scanner.Integer())];

    private void ReadBlocks(string items, int numbersEach, Action<int>? reserve, Action<int, int, int, int> readBlock)
    {
        long line = Scanner.StartRecord();
        int blocks = Scanner.Count(Scanner.Size(), 4, "blocks");
        int total = Scanner.Count(Scanner.Size(), numbersEach, items);
        Scanner.Size();
        Scanner.Size();
        reserve?.Invoke(total);
        long found = 0;
        for (int block = 0; block < blocks; block++)
        {
            (int dimension, int entity, int kind) = (Scanner.Integer(), Scanner.Integer(), Scanner.Integer());
            int count = Scanner.Count(Scanner.Size(), numbersEach, items);
            if ((found += count) > total)
            {
                throw Scanner.Error(Invariant($"the blocks hold more than the {total} {items} that the section announces."));
            }

            readBlock(dimension, entity, kind, count);
        }

        if (found < total)
        {
            throw Scanner.Error(line, Invariant($"the section announces {total} {items}, but its blocks hold {found}."));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadNodeBlock(int dimension, int entity, int parametric, int count)
    {
        for (int i = 0; i < count; i++)
        {
            ReadNodeTag();
        }

        for (int i = 0; i < count; i++)
        {
            long line = Scanner.StartRecord();
            ReadPoint();
            SkipReals(parametric == 0 ? 0 : dimension);
            Scanner.EndRecord(line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadElementBlock(int dimension, int entity, int typeNumber, int count)
    {
        // Ghosts lie in entities that are listed by their tags alone.
        bool areGhosts = ghostEntities.Contains(entity) && !Contents.Groups.ContainsKey((dimension, entity));
        MshElementType? type = null;
        for (int i = 0; i < count; i++)
        {
            long line = Scanner.StartRecord();
            long tag = Scanner.Size();
            if (type is null)
            {
                type = FindType(typeNumber, tag);
                Contents[type.Shape].Reserve(count);
            }

            if (areGhosts)
            {
                SkipGhost(type, line);
            }
            else
            {
                ReadElementNodes(type, tag, line, entity);
                i += Scanner.IsBinary ? ReadPlainElements(type, count - i - 1) : 0;
            }
        }
    }

    /// <summary>Takes many elements of order 1 at once. It stops before one that is amiss, which the caller then words.</summary>
    private int ReadPlainElements(MshElementType type, int most)
    {
        if (type.Nodes > type.Corners || Contents.Listener is not null)
        {
            return 0;
        }

        int added = Contents[type.Shape].Continue(Scanner.PeekSizes((long)most * (type.Nodes + 1)), Contents.Nodes);
        Scanner.SkipSizes(added * (type.Nodes + 1));
        return added;
    }
}
